export { drive } from "./drive.ts";
export { describeFileError, fileReader, readSpecFile, resolveSpecPath } from "./files.ts";
