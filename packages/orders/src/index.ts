// Orders that writers can fill: simulated deliveries, and the search for an order that holds often enough.
export { DEFAULT_REASSEMBLIES, defaultReassemblies, simulateReassembly } from "./reassemble.ts";
export { DEFAULT_DELIVERIES, defaultDeliveries, simulateOrder } from "./simulate.ts";
export { solveOrder } from "./solve.ts";
