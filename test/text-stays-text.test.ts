// Whatever a user names a level, id, form, attribute or writer, every output shows it as text.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { editorWith, PATIENTLY } from "./server/support.ts";
import { AS_TERMINAL, ibd } from "./support/command.ts";
import { folderWith } from "./support/folders.ts";
import { partsOf, sheetsOf } from "./support/workbook.ts";

const TEXTS = [
  "=1+1",
  "+1x",
  "@x",
  "-x",
  "<script>",
  "</style><img src=x>",
  "[a](http://x)",
  "`x`",
  "**x**",
  "$&",
  "__proto__",
  "constructor",
  "x\u001b[31my",
  "x\u202ey",
];
const shown = (text) => text.replace("\u001b", "\\u001b").replace("\u202e", "\\u202e");
const quoted = (text) => `"${text}"`;
const LIST = TEXTS.map(quoted).join(", ");
const ATTRIBUTE = '"=2+2<script>](http://x)`"';

const specWith = (count) => `items {
  ${ATTRIBUTE}: ${LIST}
  writer: ${LIST}
}
bank held {
  file: "bank.csv"
}
blueprint {
  stock: held
  count per writer: at least 1
}
form "=3+3<script>](http://x)\`\u001b[2J" {
  count per ${ATTRIBUTE}: ${count}
}
`;
const bankWith = (ids) =>
  [`id,${ATTRIBUTE},writer`, ...ids.map((text) => [text, text, text].map(quoted).join())].join("\n");
const FILES = { "spec.ibd": specWith(2), "bank.csv": bankWith(TEXTS) };
const FAULTY = specWith(2).replace(/\}\n$/, `  count where ${ATTRIBUTE} = "\`x\`": 3\n  length: 1\n}\n`);

function expectInertPage(markup, texts = TEXTS) {
  const { document } = parseHTML(markup);
  expect(document.querySelectorAll("script")).toHaveLength(1);
  expect(document.querySelectorAll('img, a:not([href^="#"])')).toHaveLength(0);
  expect(["\u001b", "\u202e"].filter((control) => markup.includes(control))).toEqual([]);
  for (const text of texts) expect(document.querySelector("main").textContent).toContain(shown(text));
}

function expectInertTerminal(output, texts = TEXTS) {
  expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  for (const text of texts) expect(output).toContain(shown(text));
}

test("in the terminal, the saved files and their comparison", PATIENTLY, async () => {
  const folder = folderWith({ ...FILES, "other/spec.ibd": specWith(3), "other/bank.csv": bankWith(TEXTS.slice(0, 1)) });
  const read = (name) => readFileSync(join(folder, name));
  const outs = ["csv", "xlsx", "html", "json"].flatMap((ending) => ["--out", `plan.${ending}`]);
  const solved = await ibd(folder, ["solve", "spec.ibd", ...outs]);
  expect(solved.status, solved.stderr).toBe(0);
  expectInertTerminal(solved.stdout + solved.stderr);
  expectInertPage(read("plan.html").toString());
  expect(JSON.parse(read("plan.json")).workOrders.map(({ writer }) => writer)).toEqual(TEXTS);

  // None of the texts needs quotes.
  const fields = read("plan.csv")
    .toString()
    .split(/,|\r\n/);
  expect(fields.filter((field) => /^[-=+@]|\p{Cc}/u.test(field))).toEqual([]);
  for (const text of TEXTS) expect(fields).toContain(shown(text).replace(/^[-=+@]/, "'$&"));

  const sheets = sheetsOf(read("plan.xlsx"));
  expect(Object.values(partsOf(read("plan.xlsx"))).join()).not.toMatch(/<f>|<hyperlink|<script|\p{Cc}/u);
  expect(sheets.size).toBe(4 + TEXTS.length);
  for (const text of TEXTS) {
    expect(sheets.get("What to write").flat()).toContain(shown(text));
    expect(sheets.get("Forms").some((row) => row.includes("stock") && row.includes(shown(text)))).toBe(true);
  }

  await ibd(folder, ["solve", "other/spec.ibd", "--out", "other.json"]);
  expectInertTerminal((await ibd(folder, ["diff", "plan.json", "other.json"])).stdout);
});

test("in a conflict, with colour on", PATIENTLY, async () => {
  const folder = folderWith({ ...FILES, "spec.ibd": FAULTY });
  const { status, stdout, stderr } = await ibd(folder, ["solve", "spec.ibd", "--out", "plan.html"], {
    preload: AS_TERMINAL,
  });
  expect(status, stderr).toBe(1);
  expect(stdout + stderr).not.toContain("\u001b[2J");
  expect(stdout).toContain("\\u001b[2J");
  expectInertPage(readFileSync(join(folder, "plan.html"), "utf8"), ["`x`"]);
  const { document } = parseHTML(readFileSync(join(folder, "plan.html"), "utf8"));
  const sentence = document.querySelector("#conflicts p").textContent;
  expect(sentence).toContain("`");
  expect(stdout.replace(/\s+/g, " ")).toContain(sentence);
});

test("in the editor's panel, hovers and export", PATIENTLY, async () => {
  const { client, folder, open } = await editorWith({}, FILES);
  const spec = open(FILES["spec.ibd"]);
  expectInertPage((await spec.solve()).page);
  const hovers = await Promise.all(
    [ATTRIBUTE, "writer:", '"=3+3', "count per writer", `count per ${ATTRIBUTE}`].map((piece) => spec.hover(piece, 2)),
  );
  const prose = hovers.join("\n\n").replace(/^(`{3,})ibd\n.*?\n\1$/gms, "");
  expect(prose).toContain("\\<script\\>");
  expect(prose.replace(/\\./g, "")).not.toMatch(/<script|<img|\]\(|`x`|\*\*x|http:\/\//);
  expect(hovers.join().replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  const path = join(folder, "plan.xlsx");
  expect(await client.connection.sendRequest("ibd/export", { uri: spec.uri, path })).toEqual({});
  expect([...sheetsOf(readFileSync(path)).keys()]).toContain("=1+1");
});
