// Evaluating and walking filters, whatever kind of test they hold.
import type { Comparison, Logic } from "./spec.ts";

type Junction<Test> = { kind: "and" | "or"; operands: Logic<Test>[] };
type Negation<Test> = { kind: "not"; operand: Logic<Test> };

function kindOf(logic: unknown): unknown {
  return (logic as { kind?: unknown }).kind;
}

function isJunction<Test>(logic: Logic<Test>): logic is Junction<Test> {
  return kindOf(logic) === "and" || kindOf(logic) === "or";
}

function isNegation<Test>(logic: Logic<Test>): logic is Negation<Test> {
  return kindOf(logic) === "not";
}

export function holds<Test>(logic: Logic<Test>, test: (test: Test) => boolean): boolean {
  if (isNegation(logic)) return !holds(logic.operand, test);
  if (!isJunction(logic)) return test(logic);
  const decisive = logic.kind === "or";
  for (const operand of logic.operands) if (holds(operand, test) === decisive) return decisive;
  return !decisive;
}

/** The tests, in the order written. */
export function testsOf<Test>(logic: Logic<Test>): Test[] {
  if (isNegation(logic)) return testsOf(logic.operand);
  return isJunction(logic) ? logic.operands.flatMap((operand) => testsOf(operand)) : [logic];
}

/** Replaces each test. Every one is visited, even after one has failed, so that all their errors are reported. */
export function mapTests<From, To>(
  logic: Logic<From>,
  map: (test: From) => Logic<To> | undefined,
): Logic<To> | undefined {
  if (isNegation(logic)) {
    const operand = mapTests(logic.operand, map);
    return operand === undefined ? undefined : { kind: "not", operand };
  }
  if (!isJunction(logic)) return map(logic);
  const operands = logic.operands.map((operand) => mapTests(operand, map));
  return operands.every((operand) => operand !== undefined) ? { kind: logic.kind, operands } : undefined;
}

/** Text that is equal for filters that differ only in the order or repetition of their operands. */
export function logicKey<Test>(logic: Logic<Test>, keyOf: (test: Test) => string): string {
  if (isNegation(logic)) return `not(${logicKey(logic.operand, keyOf)})`;
  if (!isJunction(logic)) return keyOf(logic);
  const flatten = (part: Logic<Test>): Logic<Test>[] =>
    isJunction(part) && part.kind === logic.kind ? part.operands.flatMap(flatten) : [part];
  const keys = [...new Set(flatten(logic).map((part) => logicKey(part, keyOf)))].sort();
  return keys.length === 1 ? keys.join() : `${logic.kind}(${keys.join()})`;
}

export function compare(left: number, operator: Comparison, right: number): boolean {
  switch (operator) {
    case "=":
      return left === right;
    case "!=":
      return left !== right;
    case "<":
      return left < right;
    case "<=":
      return left <= right;
    case ">":
      return left > right;
    case ">=":
      return left >= right;
  }
}
