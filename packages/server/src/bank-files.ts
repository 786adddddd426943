import type { Reading, Written } from "@ibd/language";

/** The files that each bank names, read from the tree so that a spec with errors has them too. */
export function bankFiles({ tree }: Reading): { bank: string; file: Written }[] {
  return tree.blocks
    .filter((block) => block.rule?.keyword === "bank")
    .flatMap((block) =>
      block.statements.flatMap(({ rule, value }) =>
        (rule?.keyword === "file" || rule?.keyword === "join") && value?.kind === "names"
          ? value.names.map((file) => ({ bank: block.name?.text ?? "", file }))
          : [],
      ),
    );
}
