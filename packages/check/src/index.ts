// The independent checker. Of the code that builds models, it shares only the response model.
export { checkForm, contentsOf, type Entry, type FormCheck } from "./form.ts";
export { checkPlan, type PlanCheck } from "./plan.ts";
export { combinationsOf, satisfies } from "./profiles.ts";
export { contribution, divisorOf, measureCells, measureLine, resultOf, slackOf, weightOf } from "./requirement.ts";
export { measureRule } from "./stock.ts";
