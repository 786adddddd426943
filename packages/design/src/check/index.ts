// The independent checker. Of the code that builds models, it shares only the response model.
export { type BankCheck, checkBank } from "./bank.ts";
export { checkForm, type FormCheck } from "./form.ts";
