// The independent checker. Of the code that builds models, it shares only the response model.
export { checkBank } from "./bank.ts";
export { checkForm, type FormCheck } from "./form.ts";
