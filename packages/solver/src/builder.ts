import { EMPTY_PART, type Program, type Run } from "./program.ts";

interface ColumnOptions {
  lower?: number;
  upper?: number;
  /** True when left out. */
  isWhole?: boolean;
  priority?: number;
}

/** Collects rows, parts and columns. A row may appear only once among the parts of a column. */
export class ProgramBuilder {
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly rowPriority: number[] = [];
  private readonly partStart: number[] = [0, 0];
  private readonly entryRow: number[] = [];
  private readonly entryValue: number[] = [];
  private readonly runs: Run[] = [];
  private readonly groups: { costs: ArrayLike<number>; options: ColumnOptions }[] = [];
  columnCount = 0;

  addRow(lower: number, upper: number, priority = -1): number {
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
    return this.rowPriority.push(priority) - 1;
  }

  get rowCount(): number {
    return this.rowLower.length;
  }

  /** Adds an entry to the part that the next `endPart` or `endColumn` closes. */
  addEntry(row: number, value: number): void {
    if (value === 0) return;
    this.entryRow.push(row);
    this.entryValue.push(value);
  }

  endPart(): number {
    return this.partStart.push(this.entryRow.length) - 2;
  }

  /** The number that the next part will get. */
  get nextPart(): number {
    return this.partStart.length - 1;
  }

  /** Adds a column for each cost, and returns the first. A column of infinite cost is fixed at zero. */
  addRun(costs: ArrayLike<number>, parts: Pick<Run, "common" | "varying" | "extra">, options: ColumnOptions): number {
    const firstColumn = this.columnCount;
    const last = this.runs.at(-1);
    const continuesLast =
      last?.common === parts.common &&
      last.extra < 0 &&
      parts.extra < 0 &&
      last.varying + last.length === parts.varying;
    if (continuesLast) last.length += costs.length;
    else this.runs.push({ firstColumn, length: costs.length, ...parts });
    this.groups.push({ costs, options });
    this.columnCount += costs.length;
    return firstColumn;
  }

  /** Makes one column of the entries added since the last part. */
  endColumn(cost: number, options: ColumnOptions = {}): number {
    return this.addRun([cost], { common: EMPTY_PART, varying: this.endPart(), extra: -1 }, options);
  }

  build(): Program {
    const count = this.columnCount;
    const cost = new Float64Array(count);
    const lower = new Float64Array(count);
    const upper = new Float64Array(count);
    const isWhole = new Uint8Array(count);
    const columnPriority = new Int8Array(count);
    let column = 0;
    for (const { costs, options } of this.groups) {
      const { lower: least = 0, upper: most = Infinity, isWhole: whole = true, priority = 0 } = options;
      const end = column + costs.length;
      cost.set(costs, column);
      if (least !== 0) lower.fill(least, column, end);
      upper.fill(most, column, end);
      if (whole) isWhole.fill(1, column, end);
      if (priority !== 0) columnPriority.fill(priority, column, end);
      column = end;
    }
    for (column = cost.indexOf(Infinity); column >= 0; column = cost.indexOf(Infinity, column)) {
      cost[column] = 0;
      lower[column] = 0;
      upper[column] = 0;
    }
    return {
      rowLower: new Float64Array(this.rowLower),
      rowUpper: new Float64Array(this.rowUpper),
      rowPriority: new Int8Array(this.rowPriority),
      cost,
      lower,
      upper,
      isWhole,
      columnPriority,
      parts: {
        start: new Int32Array(this.partStart),
        row: new Int32Array(this.entryRow),
        value: new Float64Array(this.entryValue),
      },
      runs: this.runs,
    };
  }
}
