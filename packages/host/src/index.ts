export { drive } from "./drive.ts";
export { describeFileError, fileReader, readDataFile, readSpecFile, resolveSpecPath } from "./files.ts";
export {
  badOption,
  checkLimits,
  DEFAULT_LIMITS,
  type Limits,
  parseGap,
  parseMethod,
  parseTimeLimit,
} from "./limits.ts";
export { saveModel } from "./model-output.ts";
export { checkOutput, OUTPUT_FORMATS, saveOutput } from "./outputs.ts";
export { rewriteSpecFile } from "./rewrite-spec.ts";
export { readSavedBlueprint } from "./saved-blueprint.ts";
export { createStarter, type StarterRequest } from "./starter-file.ts";
export { createImport, type ImportRequest } from "./testdesign-file.ts";
export { solveOnThreads } from "./threads/solve-on-threads.ts";
