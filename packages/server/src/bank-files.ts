import type { Reading, Written } from "@ibd/language";

/** The files that each bank names, read from the tree so that a spec with errors has them too. */
export function bankFiles({ tree }: Reading): { bank: string; file: Written; sheet?: string; isJoined: boolean }[] {
  return tree.blocks
    .filter((block) => block.rule?.keyword === "bank")
    .flatMap((block) => {
      const named = block.statements.find(({ rule }) => rule?.keyword === "sheet")?.value;
      const sheet = named?.kind === "names" ? named.names[0]?.text : undefined;
      return block.statements.flatMap(({ rule, value }) =>
        (rule?.keyword === "file" || rule?.keyword === "join") && value?.kind === "names"
          ? value.names.map((file) => ({
              bank: block.name?.text ?? "",
              file,
              sheet,
              isJoined: rule.keyword === "join",
            }))
          : [],
      );
    });
}

/** Two banks may read different sheets of one workbook. */
export function tableKey(file: Written, sheet?: string): string {
  return sheet === undefined ? file.text : `${file.text}\n${sheet}`;
}
