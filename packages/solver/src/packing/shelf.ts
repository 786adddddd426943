// One packing in an instance of the core.
import { borrowCore, type Core, copyIn, integersAt, Outcome, returnCore } from "../core.ts";
import { LOCAL } from "../effort.ts";
import type { Placement } from "../local/assembly.ts";
import { EMPTY, type PackedAssembly, writeAssembly } from "../local/packed.ts";
import type { Task } from "../program.ts";
import type { Code, Survey } from "./code.ts";

export class Shelf {
  /** Whether all the wanted copies are built. */
  isComplete = false;
  private readonly core: Core = borrowCore();

  constructor(
    private readonly assembly: PackedAssembly,
    wanted: number[],
    seed: number,
  ) {
    const { core } = this;
    core.reset();
    core.useAssembly(writeAssembly(core, assembly));
    core.seedChance(seed);
    core.startPacking(copyIn(core, new Int32Array(wanted)));
  }

  /** From now on, copies of the last shape start from the words of this code. */
  *follow({ words, places, order }: Code, { length }: Survey): Task<void> {
    const { core } = this;
    core.startOutlining(copyIn(core, words), words.length / places, places, order, length);
    while (core.runOutlining(LOCAL.slice) === Outcome.paused) yield;
  }

  /** Works for about a millisecond. */
  fill(): void {
    this.isComplete = this.core.runPacking(LOCAL.slice) !== Outcome.paused;
  }

  get counts(): number[] {
    return [...integersAt(this.core, this.core.bestCounts.value, this.assembly.shapes.length)];
  }

  /** The last shape must have a copy. */
  survey(): Survey {
    const [overlap, columns, reuse, length] = integersAt(this.core, this.core.surveyLastShape(), 4);
    return { overlap, columns, reuse, length };
  }

  placement(): Placement {
    const { core, counts } = this;
    const pieces = new Map<number, number>();
    const copies = this.assembly.shapes.map(({ room, source }, shape) =>
      Array.from({ length: counts[shape] }, (_, copy) => {
        const columns = integersAt(core, core.bestCopy(shape, copy), room).filter((column) => column !== EMPTY);
        for (const column of columns) pieces.set(source[column], 1);
        return Array.from(columns, (column) => [source[column]]);
      }),
    );
    return { copies, pieces, cost: 0 };
  }

  close(): void {
    returnCore(this.core);
  }
}
