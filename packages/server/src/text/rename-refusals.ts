// Why a name cannot be changed without changing what the spec means.
import {
  type Attribute,
  allBlocks,
  allMentions,
  allStatements,
  type LevelAttribute,
  nameKey,
  type Occurrence,
  parseNumber,
  type Reading,
  statementsOf,
} from "@ibd/language";
import { EVERY_CELL, isBuiltIn, isEveryCell } from "./keyword-hover.ts";

/** The attributes that the response model finds by name. */
const PARAMETERS = new Map([
  ["a", "discrimination"],
  ["b", "difficulty"],
  ["c", "guessing parameter"],
]);

export function syntaxRefusal({ tree }: Reading): string | undefined {
  return tree.parsed
    ? undefined
    : "Part of the spec cannot be read, and may hide a use of this name. Mend its syntax errors first.";
}

export function refusalOf(reading: Reading, target: Occurrence, name: string): string | undefined {
  if (name === "") return "The new name is empty.";
  if (/[\p{Cc}\uFFFD]/u.test(name)) return "A name cannot hold a line break, a tab or another control character.";
  if (target.kind === "level") return levelRefusal(reading, target, name);
  // Names match whatever their case, here and in the files.
  if (nameKey(name) === nameKey(target.name)) return undefined;
  const taken = reading.occurrences.find(
    (other) => other.kind === target.kind && nameKey(other.name) === nameKey(name),
  );
  if (taken) return `The ${target.kind} "${taken.name}" already exists. Choose another name.`;
  return target.kind === "attribute" ? attributeRefusal(reading, target, name) : undefined;
}

export function attributeOf({ attributes }: Reading, target: Occurrence): Attribute | undefined {
  const { start } = target.declaration;
  // A level is declared after its attribute's name, and before the next attribute.
  return attributes
    .toSorted((left, right) => left.span.start - right.span.start)
    .findLast(({ span }) => (target.kind === "level" ? span.start < start : span.start === start));
}

function attributeRefusal(reading: Reading, target: Occurrence, name: string): string | undefined {
  const [from, to] = [nameKey(target.name), nameKey(name)];
  const isOfItems = !attributeOf(reading, target)?.ofStimulus;
  if (isOfItems && PARAMETERS.has(from)) {
    return `"${target.name}" is the items' ${PARAMETERS.get(from)}, and the response model finds it by that name.`;
  }
  if (isOfItems && PARAMETERS.has(to))
    return `An attribute called "${name}" is read as the items' ${PARAMETERS.get(to)}. Choose another name.`;
  if (to === "p") return `"${name}" stands for the expected proportion correct. Choose another name.`;
  if (
    to === "points" &&
    allMentions(reading.tree).some((mention) => isBuiltIn(mention) && nameKey(mention.text) === to)
  ) {
    return "`points` would then mean this attribute, and no longer an item's highest score. Choose another name.";
  }
  if ([from, to].includes("model") && firstBank(reading)) {
    return 'In a bank, "model" is the column that names the response model, so an attribute cannot take or give up that name.';
  }
  if ([from, to].includes("id") && firstBank(reading)) {
    return 'In a bank, "id" is the column that identifies the items, so an attribute cannot take or give up that name.';
  }
  if (
    [from, to].includes("stimulus") &&
    firstBank(reading) &&
    reading.attributes.some(({ ofStimulus }) => ofStimulus)
  ) {
    return 'In a bank, "stimulus" is the column that identifies the stimuli, so an attribute cannot take or give up that name.';
  }
  if ([from, to].includes("enemies") && reading.tree.blocks.some((block) => statementsOf(block, "stock").length > 0)) {
    return 'In the stock, "enemies" is the column that keeps items apart, so an attribute cannot take or give up that name.';
  }
  if ([from, to].includes("batch") && hasBatches(reading, to === "batch")) {
    return 'In a bank, "batch" is the column that says which items were written together, so an attribute cannot take or give up that name.';
  }
  if (isOfItems && to === EVERY_CELL.name && allMentions(reading.tree).some(isEveryCell)) {
    return "`per cell` would then mean this attribute, and no longer all of them. Choose another name.";
  }
  const table = costTable(reading);
  if (table && attributeOf(reading, target)?.kind !== "fixed") {
    return `The columns of ${table} are matched to attributes by name. Change the name by hand, here and in that file.`;
  }
  return undefined;
}

function levelRefusal(reading: Reading, target: Occurrence, name: string): string | undefined {
  const keyOf = (level: string): string | number => parseNumber(level) ?? nameKey(level);
  const attribute = attributeOf(reading, target);
  if (attribute?.kind !== "levels" || keyOf(name) === keyOf(target.name)) return undefined;
  const taken = attribute.levels.find((level) => keyOf(level) === keyOf(name));
  if (taken) return `"${attribute.name}" already has the level "${taken}". Choose another name.`;
  if (attribute.values && isCalculatedWith(reading, attribute)) {
    return `The levels of "${attribute.name}" are used as numbers, so another value would change the results. If you mean that, edit it by hand.`;
  }
  const source = firstBank(reading) ?? costTable(reading);
  return (
    source &&
    `Rows of ${source} that say "${target.name}" would match no level, and be left out. Change the level by hand, here and in the files.`
  );
}

function isCalculatedWith({ tree }: Reading, attribute: LevelAttribute): boolean {
  const key = nameKey(attribute.name);
  return (
    (PARAMETERS.has(key) && !attribute.ofStimulus) ||
    allBlocks(tree.blocks).some(({ mentions }) =>
      mentions.some(({ refers, text }) => nameKey(text) === key && refers === "number"),
    ) ||
    allStatements(tree).some(({ mentions, value }) =>
      mentions.some(({ refers, text }) => nameKey(text) === key && (refers === "number" || value?.kind === "edges")),
    )
  );
}

/** Only an order reads batches. Without one, a `column batch` line would still be taken over by a new attribute of that name. */
function hasBatches({ tree }: Reading, isNewName: boolean): boolean {
  return allStatements(tree).some(
    ({ rule, subject }) =>
      rule?.keyword === "order by" ||
      (isNewName && rule?.keyword === "column" && nameKey(subject?.text ?? "") === "batch"),
  );
}

function firstBank({ occurrences }: Reading): string | undefined {
  const bank = occurrences.find(({ kind }) => kind === "bank");
  return bank && `the bank "${bank.name}"`;
}

function costTable({ tree }: Reading): string | undefined {
  const [line] = tree.blocks.flatMap((block) => statementsOf(block, "table"));
  return line && `the cost table ${line.right?.text}`;
}
