export { drive } from "./drive.ts";
export { describeFileError, fileReader, readSpecFile, resolveSpecPath } from "./files.ts";
export { badOption, checkLimits, DEFAULT_LIMITS, type Limits, parseGap, parseTimeLimit } from "./limits.ts";
export { checkOutput, OUTPUT_FORMATS, saveOutput } from "./outputs.ts";
export { rewriteSpecFile } from "./rewrite-spec.ts";
