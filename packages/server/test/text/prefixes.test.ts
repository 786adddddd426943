import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sweep } from "../../../../test/support/sweep.ts";
import { EVERYTHING, PANEL } from "../../../language/test/support.ts";
import * as text from "../../src/text/index.ts";
import { open } from "./markers.ts";

const FOLDER = new URL("../../../../examples/", import.meta.url);
const EXAMPLES = readdirSync(FOLDER)
  .filter((name) => name.endsWith(".ibd"))
  .map((name) => [name, readFileSync(new URL(name, FOLDER), "utf8")]);

function askAt({ document, reading }, offset) {
  const position = document.positionAt(offset);
  const at = document.offsetAt(position);
  // Editors drop a completion whose range leaves the line or misses the cursor.
  const strays = text
    .completions(document, reading, position, () => [{ heading: "H", values: ["v"] }], true)
    .map(({ textEdit }) => textEdit.range)
    .filter(
      ({ start, end }) => start.line !== end.line || document.offsetAt(start) > at || document.offsetAt(end) < at,
    );
  expect(strays).toEqual([]);
  for (const ask of [text.definition, text.prepareRename, text.keywordHover]) ask(document, reading, position);
  text.references(document, reading, position, true);
  text.rename(document, reading, position, "new name");
}

/** Evenly spread, they fall in all parts of lines and words. Every place would take half a minute. */
const PLACES = sweep(20, 50);

test.each([...EXAMPLES, ["every statement", EVERYTHING], ["a panel", PANEL]])(
  "prefixes and positions throughout %s are answered",
  (_, source) => {
    const whole = open(source);
    for (let place = 0; place <= PLACES; place++) {
      const length = Math.round((place * source.length) / PLACES);
      const prefix = open(source.slice(0, length));
      const { document, reading } = prefix;
      askAt(whole, length);
      // The end, and one earlier place that moves about, so that all kinds of place are met.
      askAt(prefix, length);
      askAt(prefix, 104729 % (length + 1));
      expect(text.semanticTokens(document, reading).data.every((number) => number >= 0)).toBe(true);
      text.outline(document, reading);
      text.foldingRanges(document, reading);
      text.formatting(document);
    }
    text.completions(whole.document, whole.reading, { line: 9999, character: 9999 }, () => [], false);
  },
);
