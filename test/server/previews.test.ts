import { expect, test } from "vitest";
import { endlessSpec, SIMPLE } from "../support/specs.ts";
import { editorWith } from "./support.ts";

test("a long search sends its best so far, follows an edit, and sends nothing after its answer", async () => {
  const { client, open } = await editorWith({ initializationOptions: { gap: "0%", timeLimit: 600 } });
  const spec = open(endlessSpec());
  const solving = spec.solve({ previews: true });
  const previewOf = (wanted) => client.until(() => client.all("ibd/preview").find(({ version }) => version === wanted));
  expect(await previewOf(1)).toMatchObject({ uri: spec.uri, page: expect.stringContaining("What to write") });
  spec.edit(endlessSpec().replace("Endless", "Renamed"));
  expect((await previewOf(2)).page).toContain("Renamed");

  spec.edit(SIMPLE);
  expect(await solving).toMatchObject({ status: "optimal", version: 3 });
  const { length } = client.all("ibd/preview");
  spec.edit(endlessSpec());
  await spec.reaches(/^solving Provisional/);
  expect(client.all("ibd/preview")).toHaveLength(length);
});
