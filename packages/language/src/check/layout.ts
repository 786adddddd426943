// A panel's `stages` and `cuts`.
import { counted } from "@ibd/common";
import { MOST_STAGE_MODULES, MOST_STAGES } from "../limits.ts";
import { FURTHEST_ESTIMATE, modulesOf, routesOf } from "../panels.ts";
import type { Panel } from "../spec.ts";
import { type Block, isWhole, type Statement, statementsOf, valueAs } from "../syntax/tree.ts";
import { cite, repeated, warning } from "../wording.ts";
import { type Context, isTooMany } from "./context.ts";

/** Nothing if the stages have an error. */
export function checkLayout(block: Block, context: Context): Panel | undefined {
  const stages = checkStages(block, context);
  if (!stages) return undefined;
  const { text, span } = block.name ?? block.keyword;
  const routes = routesOf(stages);
  if (isTooMany("routes", routes.length, "This panel", statementsOf(block, "stages")[0].span, context))
    return undefined;
  return { name: text.trim(), span, modules: modulesOf(stages), cuts: checkCuts(block, stages, context), routes };
}

function isStageSize(count: number): boolean {
  return Number.isInteger(count) && count >= 1 && count <= MOST_STAGE_MODULES;
}

/** The number of modules in each stage, for text that may have errors. Empty if that line is one of them. */
export function stagesIn(block: Block | undefined): number[] {
  const stages = valueAs(statementsOf(block, "stages")[0], "numbers")?.numbers.map(({ value }) => value) ?? [];
  return stages.length <= MOST_STAGES && stages.every(isStageSize) ? stages : [];
}

function checkStages(block: Block, context: Context): number[] | undefined {
  const [line] = statementsOf(block, "stages");
  const example = "as in `stages: 1, 3, 3`";
  if (!line && isWhole(block)) {
    const hint = `Give the number of modules in each, ${example}.`;
    context.error("missing-stages", (block.name ?? block.keyword).span, "This panel has no `stages` line.", hint);
  }
  const numbers = valueAs(line, "numbers")?.numbers;
  if (!numbers) return undefined;
  const bad = numbers.find(({ value }) => !isStageSize(value));
  if (bad) {
    const hint = `Use a whole number from 1 to ${MOST_STAGE_MODULES}.`;
    return context.error("bad-stages", bad.span, `A stage cannot have ${bad.text} modules.`, hint);
  }
  if (numbers[0].value !== 1 || numbers.length < 2) {
    const message = "A panel starts with one module that everyone takes, and has at least one more stage.";
    return context.error("bad-stages", line.span, message, `List the number of modules in each stage, ${example}.`);
  }
  if (isTooMany("stages", numbers.length, "This panel", line.span, context)) return undefined;
  return numbers.map(({ value }) => value);
}

function checkCuts(block: Block, stages: number[], context: Context): number[][] {
  // By the stage's number, and 0 for the line that names none.
  const lines = new Map<number, Statement>();
  for (const line of statementsOf(block, "cuts")) {
    const { subject, left, value } = line;
    // An unfinished line may be about to name a stage.
    if (!value) continue;
    const stage = subject ? Number(subject.text) : 0;
    const first = lines.get(stage)?.left.span;
    if (subject && !(stages[stage - 1] > 1)) {
      const message = `The panel has no stage ${cite(subject.text)} with a choice of modules.`;
      context.error("bad-cuts", subject.span, message, "Name the stage that the cuts lead into, as in `cuts 2: 0`.");
    } else if (first) {
      context.report(
        repeated("duplicate-statement", left.span, first, cite(left.text), "Remove one of the two lines."),
      );
    } else {
      lines.set(stage, line);
      checkOrder(line, context);
    }
  }
  const usual = lines.get(0);
  if (usual && stages.every((count, stage) => count === 1 || lines.has(stage + 1)))
    context.report(warning("no-effect", usual.span, "No stage is left for these cuts.", "Remove this line."));
  // A line gets one error, however many stages it fails.
  const blamed = new Set<Statement | undefined>();
  return stages.map((count, stage) => {
    const line = lines.get(stage + 1) ?? usual;
    const cuts = valueAs(line, "numbers")?.numbers.map(({ value }) => value);
    if (count === 1) return [];
    if (isWhole(block) && cuts?.length !== count - 1 && !blamed.has(line)) {
      blamed.add(line);
      const isForAll = !line?.subject && stages.every((other) => other === 1 || other === count);
      const even = Array.from({ length: count - 1 }, (_, cut) => cut - (count - 2) / 2).join(", ");
      const message = `Stage ${stage + 1} has ${count} modules, so it needs ${counted(count - 1, "cut")}, but has ${cuts?.length ?? "none"}.`;
      const hint = `Write a line such as ${cite(`cuts${isForAll ? "" : ` ${stage + 1}`}: ${even}`)}.`;
      context.error("bad-cuts", (line ?? statementsOf(block, "stages")[0]).span, message, hint);
    }
    return cuts ?? [];
  });
}

function checkOrder(line: Statement, context: Context): void {
  const cuts = valueAs(line, "numbers")?.numbers ?? [];
  const far = cuts.find(({ value }) => Math.abs(value) >= FURTHEST_ESTIMATE);
  const fallen = cuts.find(({ value }, place) => value <= cuts[place - 1]?.value);
  if (far) {
    const message = `A cut is an ability between -${FURTHEST_ESTIMATE} and ${FURTHEST_ESTIMATE}, so it cannot be ${far.text}.`;
    context.error("bad-cuts", far.span, message, "Write it on the scale of `b`. The result gives it as a raw score.");
  } else if (fallen) {
    context.error("bad-cuts", fallen.span, "The cuts must rise.", "List them from the lowest to the highest.");
  }
}
