// `npm run --silent mps -- FILE`: solves an MPS file with the solver package, and prints the answer as JSON.
import { resolve } from "node:path";
import { solveMps } from "./solve-mps.ts";

const SECONDS = 60;
const [path] = process.argv.slice(2);
try {
  if (!path) throw new Error("name an MPS file");
  console.log(JSON.stringify(solveMps(resolve(process.env.INIT_CWD ?? ".", path), SECONDS)));
} catch (error) {
  console.log(JSON.stringify({ status: "invalid", objective: null }));
  console.error(`${path ?? "mps"}: ${(error as Error).message}`);
  process.exitCode = 2;
}
