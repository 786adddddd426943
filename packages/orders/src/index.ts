// Orders that writers can fill: simulated deliveries, and the search for an order that holds often enough.
export { solveOrder } from "./solve.ts";
