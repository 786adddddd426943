// The lines on what forms share, and on how many there are: each must have something to act on.
import { sumOf } from "@ibd/common";
import { isCommon, isOverlap } from "../sharing.ts";
import type { Blueprint, Form, Requirement } from "../spec.ts";
import { cite, error, warning, withFix } from "../wording.ts";
import { allowsWriting } from "./blueprint.ts";
import type { Context } from "./context.ts";

export function checkSharing(all: readonly Form[], blueprint: Blueprint | undefined, context: Context): void {
  const forms = all.filter(({ copies }) => copies > 0);
  checkMost(forms, blueprint, context);
  warnOfLoneCopies(forms, context);
  if (!blueprint) return;
  const overlap = blueprint.requirements.find(isOverlap);
  if (overlap) checkOverlap(overlap, forms, blueprint, context);
  noteSetReuse(forms, blueprint, context);
}

function checkMost(forms: Form[], blueprint: Blueprint | undefined, context: Context): void {
  const [first, ...others] = forms.filter(({ wantsMost }) => wantsMost);
  if (!first) return;
  for (const { name, span, copiesSpan } of others) {
    const message = `Only one form can have \`copies: most\`, but ${cite(first.name)} has it and ${cite(name)} ${copiesSpan ? "does too" : "inherits it"}.`;
    context.error("several-most", copiesSpan ?? span, message, "Give this form a number of copies.");
  }
  const span = first.copiesSpan ?? first.span;
  if (blueprint?.order) return;
  if (allowsWriting(blueprint) && !blueprint?.budget) {
    const message = "`copies: most` needs a `budget` where items may be written.";
    const hint = "Under `blueprint`, add a line such as `budget: 50000`, or `count: 0` to use the stock alone.";
    context.error("endless-copies", span, message, hint);
  } else if (blueprint?.confidence) {
    const hint = "Solve without `confidence` to see how many copies there can be, and then write a number here.";
    context.error("most-with-confidence", span, "`copies: most` cannot be used with `confidence`.", hint);
  }
}

function warnOfLoneCopies(forms: Form[], context: Context): void {
  const sharing = forms.filter(({ copies, wantsMost }) => copies > 1 || wantsMost);
  const inUse = new Set(sharing.flatMap(({ requirements }) => requirements));
  const idle = new Set(
    forms.flatMap(({ requirements }) => requirements.filter((line) => isCommon(line) && !inUse.has(line))),
  );
  for (const { span } of idle) {
    const message = "`common` is about the copies of one form, and each form with this line has only one copy.";
    const hint = "Ask for more `copies`. To put the same items in different forms, name them with `include` in each.";
    context.report(warning("one-copy-in-common", span, message, hint));
  }
}

function checkOverlap(
  { bound, boundSpan, span }: Requirement,
  forms: Form[],
  blueprint: Blueprint,
  context: Context,
): void {
  if (bound.lower > 0 || bound.upper === Infinity) {
    const meant = `at most ${bound.upper < Infinity ? bound.upper : Math.max(0, bound.lower)}`;
    const hint = `Write ${cite(meant)}. To make copies share items, use \`common\` in their form.`;
    context.report(
      withFix(error("bad-overlap", boundSpan, "`overlap` can only have an upper bound.", hint), boundSpan, meant),
    );
    return;
  }
  const isSingle = sumOf(forms, ({ copies, wantsMost }) => (wantsMost ? Infinity : copies)) < 2;
  // An item that one form includes is exempt from `reuse`, so another form may take it too.
  const hasAnchors = forms.some(({ requirements }) => requirements.some(({ rule }) => rule?.kind === "include"));
  if (isSingle || blueprint.reuse > 1 || hasAnchors) return;
  const message = "`overlap` has no effect, because each item may be in only one form.";
  context.report(warning("no-effect", span, message, "To let forms share items, add a line such as `reuse: 3`."));
}

function noteSetReuse(forms: Form[], blueprint: Blueprint, context: Context): void {
  const { reuse, reuseSpan, stimulusReuse } = blueprint;
  const hasSets = forms.some(({ sets }) => sets);
  if (stimulusReuse && !hasSets) {
    const message = "`stimulus reuse` has no effect, because no form has a `stimuli` block.";
    context.report(
      warning("no-effect", stimulusReuse.valueSpan, message, "Remove this line, or use `reuse` for items."),
    );
  }
  if (reuse === 1 || !hasSets || !allowsWriting(blueprint) || blueprint.order) return;
  context.report({
    severity: "info",
    code: "new-sets-not-reused",
    message: `Each new ${stimulusReuse ? "item in a set" : "stimulus, and each new item in a set,"} serves one form whatever \`reuse\` says.`,
    hint: `\`reuse\` applies to the stock and to new items in no set. ${stimulusReuse ? "Sets can be reused once they are in stock." : "To let a new stimulus serve several forms, add `stimulus reuse`."}`,
    span: reuseSpan,
  });
}
