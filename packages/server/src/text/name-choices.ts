// The names that could stand at a place in a line.
import {
  type Attribute,
  type Block,
  type Expectation,
  nameKey,
  type Occurrence,
  parseNumber,
  type Reading,
  statementsOf,
} from "@ibd/language";
import { isAbsent } from "@ibd/sheets";
import { CompletionItemKind } from "vscode-languageserver";
import { BUILT_INS, EVERY_CELL, MODEL_NAMES } from "./keyword-hover.ts";
import { freeModules, freeStages } from "./panel-choices.ts";

/** The columns of a bank's files, with their distinct values. Empty if the files cannot be read. */
export type BankColumns = (bankName: string) => { heading: string; values: string[]; role?: string }[];

interface Choice {
  name: string;
  kind: CompletionItemKind;
  detail?: string;
  /** Written before the name, outside any quotes. */
  prefix?: string;
  /** Needs no quotes, though it starts with a digit. */
  isBare?: boolean;
}

const MOST_LEVELS_SHOWN = 6;

const PARAMETERS = {
  a: "The slope, or discrimination.",
  b: "The difficulty, or location.",
  c: "The guessing parameter.",
  u: "The upper asymptote.",
  intercept: "The d of a·θ + d, from which b is worked out.",
  model: "The name of each row's response model.",
};

export function nameChoices(reading: Reading, { name, block, rule }: Expectation, bankColumns: BankColumns): Choice[] {
  if (!name) return [];
  const ofItems = reading.attributes.filter(({ ofStimulus }) => !ofStimulus);
  const ofStimuli = reading.attributes.filter(({ ofStimulus }) => ofStimulus);
  const fromStock =
    reading.columnsFrom &&
    block?.rule?.keyword !== "bank" &&
    stockChoices(reading, name, bankColumns(reading.columnsFrom));
  if (fromStock) return fromStock;
  const attributes = { items: ofItems, stimuli: ofStimuli, either: reading.attributes }[name.about ?? "items"];
  const itemNames = new Set(["p", ...ofItems.map((attribute) => nameKey(attribute.name))]);
  const attributeChoice = (attribute: Attribute): Choice => ({
    name: attribute.name,
    kind: CompletionItemKind.Property,
    detail: (attribute.ofStimulus ? "of the stimulus: " : "") + summarise(attribute),
    ...(name.about === "either" &&
      attribute.ofStimulus &&
      itemNames.has(nameKey(attribute.name)) && { prefix: "stimulus " }),
  });
  const isOwner = (text: string): boolean => nameKey(text) === nameKey(name.owner ?? "");
  const unlessDeclared = (extra: string, detail: string): Choice[] =>
    ofItems.some((attribute) => nameKey(attribute.name) === extra)
      ? []
      : [{ name: extra, kind: CompletionItemKind.Constant, detail }];
  // The built-ins follow from the model, so a filter under `irt` cannot test them.
  const hasBuiltIns = name.about !== "stimuli" && itemNames.has("b") && block?.rule?.keyword !== "irt";
  const builtIn = hasBuiltIns ? [...BUILT_INS].flatMap(([extra, detail]) => unlessDeclared(extra, detail)) : [];
  const columns = (): ReturnType<BankColumns> => (block?.name ? bankColumns(block.name.text.trim()) : []);
  switch (name.refers) {
    case "attribute":
      return attributes.map(attributeChoice);
    case "attribute-or-id":
      if (name.about === "stimuli") return attributes.map(attributeChoice);
      return [
        ...attributes.map(attributeChoice),
        ...unlessDeclared("id", "What identifies an item."),
        ...(ofStimuli.length > 0 ? unlessDeclared("stimulus", "What identifies an item's stimulus.") : []),
        ...unlessDeclared("enemies", "The ids of the items that may not share a form with this one."),
        ...unlessDeclared("together", "The label of the items that are in a form together or not at all."),
        ...unlessDeclared("batch", "The label of the items that were written or calibrated together."),
        ...Object.entries(PARAMETERS).flatMap(([role, detail]) => unlessDeclared(role, detail)),
      ];
    case "dimension":
      // A list of names has no room for `stimulus` before one of them.
      return attributes
        .filter(({ kind }) => kind !== "fixed")
        .map(attributeChoice)
        .filter(({ prefix }) => !prefix || rule?.value !== "names");
    case "intervals":
      return attributes.filter(({ kind }) => kind === "intervals").map(attributeChoice);
    case "dimension-or-cell":
      return [
        ...attributes.filter(({ kind }) => kind !== "fixed").map(attributeChoice),
        ...unlessDeclared(EVERY_CELL.name, EVERY_CELL.description),
      ];
    case "id":
      return [];
    case "model":
      return [...MODEL_NAMES].map(([model, detail]) => ({ name: model, kind: CompletionItemKind.Constant, detail }));
    case "quantity":
      return [...attributes.map(attributeChoice), ...builtIn];
    case "number":
      return [
        ...attributes.filter((attribute) => attribute.kind !== "levels" || attribute.values).map(attributeChoice),
        ...builtIn,
      ];
    case "level": {
      const owner = attributes.find((attribute) => isOwner(attribute.name));
      return choices(owner?.kind === "levels" ? owner.levels : [], CompletionItemKind.EnumMember);
    }
    case "bank":
      return choices(declared(reading, "bank"), CompletionItemKind.Module);
    case "form": {
      const heirs = heirsOf(block, reading);
      return choices(
        declared(reading, "form").filter((form) => !heirs.has(nameKey(form))),
        CompletionItemKind.Class,
      );
    }
    case "module":
      return freeModules(reading, block).map((module) => ({
        name: module,
        kind: CompletionItemKind.Class,
        isBare: true,
      }));
    case "stage":
      return freeStages(reading, block).map((stage) => ({
        name: stage,
        kind: CompletionItemKind.Value,
        detail: `The cuts into stage ${stage}`,
        isBare: true,
      }));
    case "column":
      // After `column a:`, the column that is recognised as a comes first.
      return columns()
        .toSorted(
          (left, right) =>
            Number(right.role !== undefined && isOwner(right.role)) -
            Number(left.role !== undefined && isOwner(left.role)),
        )
        .flatMap(({ heading, role }) =>
          choices([heading], CompletionItemKind.Field).map((choice) => ({
            ...choice,
            detail: role && `Recognised as ${role}`,
          })),
        );
    case "field": {
      const bank = reading.tree.blocks.find(({ span }) => span.start === block?.span.start);
      const alias = nameKey(headingFor(bank, name.owner ?? "") ?? "");
      const all = columns();
      const column =
        all.find(({ heading }) => isOwner(heading)) ?? all.find(({ heading }) => alias && nameKey(heading) === alias);
      return choices(column?.values ?? [], CompletionItemKind.Value);
    }
  }
}

/** In a spec with no table. It goes by the files, since the reading knows only the columns that are already in use. */
function stockChoices(
  { attributes, tree, columnsFrom = "" }: Reading,
  { refers, about, owner = "" }: NonNullable<Expectation["name"]>,
  all: ReturnType<BankColumns>,
): Choice[] | undefined {
  const bank = tree.blocks.find(
    ({ rule, name }) => rule?.keyword === "bank" && nameKey(name?.text ?? "") === nameKey(columnsFrom),
  );
  const columnOf = (name: string): (typeof all)[number] | undefined =>
    all.find(({ heading }) => nameKey(heading) === nameKey(headingFor(bank, name) ?? name));
  const valuesOf = (name: string): string[] => columnOf(name)?.values.filter((value) => !isAbsent(value)) ?? [];
  if (refers === "level") return choices(valuesOf(owner), CompletionItemKind.EnumMember);
  if (refers !== "dimension" && refers !== "quantity" && refers !== "number") return undefined;
  const used = attributes
    .filter(({ ofStimulus = false }) => ofStimulus === (about === "stimuli"))
    .map(({ name }) => name);
  const calculated = about === "stimuli" || refers === "dimension" ? [] : ["a", "b", "c", ...BUILT_INS.keys()];
  const names = [...all.map(({ heading }) => heading), ...used.filter(columnOf), ...calculated];
  // A decimal comma is a number too.
  const isNumeric = (name: string): boolean =>
    valuesOf(name).every((value) => parseNumber(value.replace(",", ".")) !== undefined);
  const distinct = names.filter(
    (name, index) => names.findIndex((other) => nameKey(other) === nameKey(name)) === index,
  );
  return choices(refers === "number" ? distinct.filter(isNumeric) : distinct, CompletionItemKind.Property);
}

/** The heading that one of the bank's `column` lines gives for a name. */
function headingFor(bank: Block | undefined, name: string): string | undefined {
  const line = statementsOf(bank, "column").find(({ subject }) => subject && nameKey(subject.text) === nameKey(name));
  return line?.value?.kind === "names" ? line.value.names[0].text : undefined;
}

/** A file can hold text that no spec can: a blank heading, or a line break in a field. */
function choices(names: readonly string[], kind: CompletionItemKind): Choice[] {
  return [...new Set(names)]
    .filter((name) => name.trim() !== "" && !/[\r\n]/.test(name))
    .map((name) => ({ name, kind }));
}

function declared({ occurrences }: Reading, wanted: Occurrence["kind"]): string[] {
  return occurrences.filter(({ kind, role }) => kind === wanted && role === "declaration").map(({ name }) => name);
}

/** The form and all that inherit from it: to extend any of them would make a circle. */
function heirsOf(form: Block | undefined, { tree }: Reading): Set<string> {
  const heirs = new Set([nameKey(form?.name?.text ?? "")]);
  for (const heir of heirs) {
    for (const { name, parent } of tree.blocks) {
      if (name && parent && nameKey(parent.text) === heir) heirs.add(nameKey(name.text));
    }
  }
  return heirs;
}

function summarise(attribute: Attribute): string {
  if (attribute.kind === "fixed") return `fixed ${attribute.value}`;
  if (attribute.kind === "intervals") return `${attribute.edges[0]} to ${attribute.edges.at(-1)}`;
  const { levels } = attribute;
  return levels.slice(0, MOST_LEVELS_SHOWN).join(", ") + (levels.length > MOST_LEVELS_SHOWN ? ", …" : "");
}
