import stringWidth from "string-width";

export interface Column {
  heading: string;
  align: "left" | "right";
}

/** The heading line, then one line for each row. The cells must be safe to show already. */
export function layOutTable(columns: readonly Column[], rows: readonly string[][]): string[] {
  const all = [columns.map((column) => column.heading), ...rows];
  const widths = columns.map((_, index) => all.reduce((widest, row) => Math.max(widest, stringWidth(row[index])), 0));
  return all.map((row) => {
    const cells = row.map((cell, index) => {
      const padding = " ".repeat(widths[index] - stringWidth(cell));
      return columns[index].align === "left" ? cell + padding : padding + cell;
    });
    return `  ${cells.join("  ")}`.trimEnd();
  });
}
