// The commands by name. This is all that `ibd --help` needs, so it imports none of the product.
import { Command } from "commander";
import manifest from "../../../package.json" with { type: "json" };

const COMMANDS = {
  init: ["init [options] <bank>", "write a starter spec for a bank of items"],
  import: ["import", "write a spec from another program's files"],
  solve: ["solve [options] <spec>", "find the cheapest blueprint that meets a spec"],
  check: ["check [options] <spec>", "report a spec's problems, and whether each form can be built"],
  simulate: ["simulate [options] <spec>", "find how often the forms hold once the items are written"],
  diff: ["diff [options] <old> <new>", "show what changed between two saved blueprints"],
  export: ["export [options] <spec>", "save a spec as a model for another solver"],
  format: ["format [options] <spec...>", "rewrite specs in the standard layout, keeping their comments"],
  lsp: ["lsp [options]", "run the language server, for an editor"],
};

export type Definitions = Record<keyof typeof COMMANDS, (command: Command) => void>;

/** Without the definitions, the program can only list its commands. */
export function createProgram(definitions?: Definitions): Command {
  const program = new Command("ibd")
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  const terms = new Map<string, string>();
  for (const [name, [term, description]] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(description);
    definitions?.[name as keyof Definitions](command);
    terms.set(name, term);
  }
  // Last, so that the commands do not inherit it.
  return program.configureHelp({ subcommandTerm: (command) => terms.get(command.name()) ?? "help [command]" });
}
