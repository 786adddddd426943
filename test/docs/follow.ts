// Follows a page from top to bottom in a scratch folder that holds a copy of examples/.
//
//   ```ibd   A whole spec, or a part to put into the spec last shown or named. Either must have a blueprint, and
//            is saved if the paragraph before it names an .ibd file.
//   ```csv   Saved under the name that the paragraph before it gives.
//   ```sh    Each `ibd` command is run. It must end with 0, unless its comment says "exit status N".
//   ```text  Output of the block before. Its messages, verdict and cost must be in the real output, and an error
//            there means that the spec or the last command must fail.
//            In a section whose heading says "conflict", specs must be infeasible until the prose names a repair.
//   ```js    Run against the built package.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { solveFile } from "../../dist/library.js";
import { ibd } from "../support/command.ts";
import { folderWith, ROOT } from "../support/folders.ts";
import { isWhole, withFragment } from "./fragments.ts";
import { type Block, blocksOf, read } from "./pages.ts";

/** These install or build the product, which the tests of packaging cover. */
const EXEMPT = /^(npm|npx|code|git|cd item-bank-designer)\b/;
/** The rest of a report can differ between blueprints of equal cost. */
const STABLE_OUTPUT = /^\s*(error:|warning:|hint:|Optimal:|Infeasible:|Bank \w+:|Cost {2})/;
/** A part of a spec is checked even where it is marked as plain text. */
const LIKE_SPEC = /^\s*(?!error:|warning:|note:)[a-z][^:\n]*(: | \{)/;
const SHOWN_ERROR = /\berror:/;

const SESSION = [
  { id: 1, method: "initialize", params: { processId: null, rootUri: null, capabilities: {} } },
  { id: 2, method: "shutdown" },
  { method: "exit" },
].map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }));

const squeeze = (text: string): string => text.replace(/\s+/g, " ").trim();

/** The last file with this ending that the paragraph before a block names. */
function namedFile({ lead }: Block, ending: string): string | undefined {
  const paragraph = lead.split("\n\n").at(-1) ?? "";
  return [...paragraph.matchAll(new RegExp(`\`([\\w/-]+\\.${ending})\``, "g"))].at(-1)?.[1];
}

class Reader {
  /** The spec last shown or named. */
  private spec = { path: "examples/first.ibd", text: read("examples/first.ibd") };
  private output = "";
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  async follow(block: Block, showsError: boolean): Promise<void> {
    const { language, text } = block;
    this.followProse(block.lead);
    if (language === "ibd" || (language === "text" && LIKE_SPEC.test(text))) await this.checkSpec(block, showsError);
    else if (language === "sh") await this.runCommands(text, showsError);
    else if (language === "text") this.compareOutput(text);
    else if (language === "csv") this.saveTable(block);
    else if (language === "js") this.runScript(text);
    else if (language === "json") JSON.parse(text);
    else throw new Error(`Nothing runs a block marked "${language}".`);
  }

  /** Takes a repair that the prose names and the last hint offers, and compares a cost that it gives. */
  private followProse(prose: string): void {
    const [paragraph] = prose.split("\n\n");
    const hint = squeeze(this.output).match(/hint: .*/)?.[0] ?? "";
    for (const [, line, bound] of hint.matchAll(/`([^`:]+: ([^`]+))`/g)) {
      if (!paragraph.includes(`\`${bound}\``) && !paragraph.includes(`\`${line}\``)) continue;
      this.spec.text = withFragment(this.spec.text, line, "");
      writeFileSync(join(this.folder, this.spec.path), this.spec.text);
    }
    const cost = squeeze(paragraph).match(/at a cost of ([\d,.]*\d)/)?.[1];
    if (cost) expect(squeeze(this.output)).toContain(`Cost ${cost} `);
  }

  private open(path: string | undefined): void {
    if (path && existsSync(join(this.folder, path))) {
      this.spec = { path, text: readFileSync(join(this.folder, path), "utf8") };
    }
  }

  private async checkSpec(block: Block, showsError: boolean): Promise<void> {
    const named = namedFile(block, "ibd");
    this.open(named);
    if (isWhole(block.text)) this.spec = { path: named ?? "shown.ibd", text: block.text };
    else {
      // An example stays as it is for later commands, unless the page says to change it.
      const path = named ?? this.spec.path.replace(/^examples\/.*/, "examples/shown.ibd");
      this.spec = { path, text: withFragment(this.spec.text, block.text, block.lead) };
    }
    writeFileSync(join(this.folder, this.spec.path), this.spec.text);
    if (showsError) return this.run(["check", this.spec.path], [1, 2]);
    // The library saves starting a process for each, and any blueprint will do.
    const { status, diagnostics } = await solveFile(join(this.folder, this.spec.path), { gap: 0.99 });
    expect(["optimal", "feasible"], `the spec's status, with ${JSON.stringify(diagnostics)}`).toContain(status);
    this.output = "";
  }

  private async runCommands(text: string, showsError: boolean): Promise<void> {
    const lines = text.replaceAll("\\\n", " ").split("\n");
    const commands = lines.filter((line) => !/^\s*(#|$)/.test(line) && !EXEMPT.test(line));
    this.output = "";
    for (const [index, line] of commands.entries()) {
      const [command, comment = ""] = line.split(/\s+#/);
      const [program, ...words] = (command.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ""));
      if (program !== "ibd") throw new Error(`Nothing runs the command "${line}".`);
      const stated = comment.match(/exit status (\d)/)?.[1];
      const earlier = this.output;
      await this.run(words, stated ? [Number(stated)] : showsError && index === commands.length - 1 ? [1, 2] : [0]);
      this.output = earlier + this.output;
      this.open(words.find((word) => word.endsWith(".ibd")));
    }
  }

  private async run(words: string[], statuses: number[]): Promise<void> {
    const { status, stdout, stderr } = await ibd(this.folder, words, {
      onStart({ stdin, stdout }) {
        if (words[0] !== "lsp") return;
        const unsent = [...SESSION];
        const send = (message = unsent.shift()) =>
          message && stdin.write(`Content-Length: ${message.length}\r\n\r\n${message}`);
        stdout.on("data", (text) => /"id":\d,"result"/.test(text) && send());
        send();
      },
    });
    this.output = stderr + stdout;
    expect(statuses, `the exit status of ibd ${words.join(" ")}\n${this.output}\n`).toContain(status);
  }

  private compareOutput(shown: string): void {
    expect(this.output, "the output of the block before").not.toBe("");
    for (const line of shown.split("\n").filter((line) => STABLE_OUTPUT.test(line) || SHOWN_ERROR.test(line))) {
      expect(squeeze(this.output)).toContain(squeeze(line));
    }
  }

  private saveTable(block: Block): void {
    const rows = block.text
      .trimEnd()
      .split("\n")
      .filter((row) => row !== "...");
    expect(new Set(rows.map((row) => row.replace(/"[^"]*"/g, "").split(",").length)).size, "widths of rows").toBe(1);
    const named = namedFile(block, "csv");
    if (!named) return;
    const path = join(this.folder, named);
    // A file that is there already is being quoted.
    if (existsSync(path))
      expect(readFileSync(path, "utf8").trim().split(/\r?\n/)).toEqual(expect.arrayContaining(rows));
    else writeFileSync(path, block.text);
  }

  private runScript(text: string): void {
    for (const name of ["package.json", "dist"]) {
      cpSync(join(ROOT, name), join(this.folder, "node_modules/item-bank-designer", name), { recursive: true });
    }
    writeFileSync(join(this.folder, "shown.mjs"), text);
    const { status, stdout, stderr } = spawnSync(process.execPath, ["shown.mjs"], {
      cwd: this.folder,
      encoding: "utf8",
    });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(/^optimal /);
    this.output = stdout;
  }
}

export async function followPage(page: string, files: Record<string, string> = {}): Promise<void> {
  const folder = folderWith(files);
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  const reader = new Reader(folder);
  const blocks = blocksOf(page);
  for (const [index, block] of blocks.entries()) {
    const next = blocks[index + 1];
    try {
      const isShown = next?.language === "text" && SHOWN_ERROR.test(next.text);
      await reader.follow(block, isShown || /conflict/i.test(block.heading));
    } catch (cause) {
      throw new Error(`The block at line ${block.line}: ${(cause as Error).message}`, { cause });
    }
  }
}
