// What a column that holds no parameter is, going by the names that programs and agencies give it.
import { plainHeading } from "@ibd/calibration";

/** Each in order of preference. They are matched against a heading's letters and digits. */
export const USUAL_HEADINGS = {
  id: [/^id$/, /^(item|question)(id|code|name|label|key|identifier)$/, /^(coitem|accnum|accession(number)?|uin)$/],
  /** Programs print the user's own names beside numbers of their own. */
  label: [/^(label|name)$/],
  number: [/^(item|question)(number|num|no|nr)?$/, /^entry$/],
  otherId: [/item.*(id|key|code)$/, /(id|code|key)$/],
  booklet: [/^(coprova|booklet|bookletid|form|formid|testform)$/],
  subject: [/^(subject|subjectarea|subjectname|subjectcode|sgarea|disciplina)$/, /subject$/],
  grade: [/^(grade|gradelevel|gradeband|yeargroup|yearlevel|agegroup|serie)$/, /grade$/],
  occasion: [/^(year|ano|nuano|cycle|wave)$/, /year$/, /^(calibration|admin|administration|test)?(date)?$/],
  batch: [/batch(id|code|name|number|no)?$/],
  stimulus: [/^(stimulus|stim|passage)(id|code|key|name|number|no|title)?$/, /^(stid|setid|itemset|itemsetid)$/],
  unit: [/^(unit|testlet|friend|friends|friendset|bundle)(id|code|name|number|no)?$/],
  enemies: [/^(item)?(enem(y|ies)|preclude)(?!.*(stim|passage))/],
  points: [/^(max|score)?(points|score)$|^(nr?cat|cats|categories)$/],
};

export function isHeaded(heading: string, role: keyof typeof USUAL_HEADINGS): boolean {
  return USUAL_HEADINGS[role].some((pattern) => pattern.test(plainHeading(heading)));
}

/** Columns that say where an item was printed, how it fared or how it is kept: nothing to ask of a writer. */
export function isBookkeeping(heading: string): boolean {
  const plain = plainHeading(heading);
  return (
    /booklet|posi[ct]|sequence|gabarito|enem(y|ies)|preclude|stimulus|passage|pivot|aban$|adaptado|versao/.test(
      plain,
    ) ||
    /version|status|source|filename|anchor|release|secure|required|engine|braille|glossary|leveltype|options$/.test(
      plain,
    ) ||
    /^(assessment(id|name|label|type|subtype)|admin|calibrat|cutpoint|scaled)/.test(plain) ||
    /^(key|answer|correct|answerkey|option.?|order|seq|slot|block|page|txcor|colou?r|file|weight)$/.test(plain) ||
    /^(n|notes?|comments?|text|stem|(par|step|[abd])\d+)$/.test(plain) ||
    (["occasion", "batch", "booklet", "points"] as const).some((role) => isHeaded(heading, role))
  );
}

export const RANK = { content: 0, format: 1, depth: 2, other: 3 };

/** Lower comes first: what an item is about, then its format, then its depth, then anything else. */
export function rankOf(heading: string): number {
  const plain = plainHeading(heading);
  const content =
    /^(content|reporting|sub)?(content|topic|domain|strand|standard|skill|area|category|claim)$|^(subtest|subscale|cohabilidade)$/;
  if (content.test(plain)) return RANK.content;
  if (/type|format/.test(plain)) return RANK.format;
  return /dok|cognitive|bloom|content|topic|domain|skill|objective/.test(plain) ? RANK.depth : RANK.other;
}
