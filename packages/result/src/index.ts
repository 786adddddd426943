// From a solved problem to the public format.
export type { OwnColumn } from "@ibd/problem";
export { buildResult, simulationResult, tooLargeResult } from "./build-result.ts";
export { type CellChange, type Changes, compareSaved, type FormChange, type IdChanges } from "./changes/compare.ts";
export type { PanelChange } from "./changes/panels.ts";
export { readSaved, type Saved } from "./changes/saved.ts";
export { type Axis, buildCharts, type Charts, type Histogram, type InformationCurve, type Target } from "./charts.ts";
export { spareOf } from "./health/spare.ts";
export type { FixedForm } from "./panels.ts";
