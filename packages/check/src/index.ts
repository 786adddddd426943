// The independent checker. Of the code that builds models, it shares only the response model.
export { checkForm, contentsOf, type Entry, type FormCheck } from "./form.ts";
export type { PanelCheck } from "./panel.ts";
export { checkPlan, type PlanCheck } from "./plan.ts";
export { combinationsOf, satisfies } from "./profiles.ts";
export { contribution, divisorOf, measureCells, measureLine, resultOf, slackOf, weightOf } from "./requirement.ts";
export { Routing } from "./routing.ts";
export { measureRule } from "./stock.ts";
