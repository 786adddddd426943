import { dirname } from "node:path";
import { counted, GREATEST_SEED } from "@ibd/common";
import { badOption, DEFAULT_LIMITS, drive, readSpecFile } from "@ibd/host";
import type { Diagnostic } from "@ibd/language";
import { DEFAULT_TRIALS, defaultTrials, simulateBlueprint, type TrialSettings } from "@ibd/optimise";
import {
  DEFAULT_DELIVERIES,
  DEFAULT_REASSEMBLIES,
  defaultDeliveries,
  defaultReassemblies,
  simulateOrder,
  simulateReassembly,
} from "@ibd/orders";
import {
  renderDiagnostics,
  renderJson,
  renderOrderProgress,
  renderProgress,
  renderSimulation,
  type SpecSource,
} from "@ibd/report";
import { simulationResult, spareOf } from "@ibd/result";
import type { Simulation } from "@ibd/schema";
import type { Command } from "commander";
import { withOtherBank } from "../other-bank.ts";
import { commandTimeLeft, type Loaded, loadSpec, type Outcome, refuse, type Search, solveLoaded } from "../pipeline.ts";
import { EXIT_STATUS, type Printing, printOutcome, styleOf } from "../print.ts";
import { type Watch, watched } from "../watch.ts";
import { readLimits, withDiagnostics } from "./solve.ts";

interface Flags extends Printing {
  trials?: string;
  reassemblies?: string;
  seed?: string;
  outcomes?: string;
  gap?: string;
  timeLimit?: string;
}

interface Settings {
  search: Search;
  trials?: number;
  reassemblies?: number;
  seed: number;
  /** The name of a bank. */
  outcomes?: string;
}

type Simulated = Outcome & { simulation?: Simulation };

const DEFAULT_SEED = 1;
const MOST_TRIALS = 10_000_000;

/** What the progress line calls each. */
const STAGES = { simulation: "Simulating", reassembly: "Reassembling" };

const NO_REASSEMBLY: Diagnostic = {
  severity: "info",
  code: "no-reassembly",
  message: "The blueprint is so large that the rate after reassembly is left out.",
  hint: "Ask for it with an option such as --reassemblies 20, which may take many minutes.",
};

const EXIT_STATUSES = `
Exit status:
  0  a blueprint or an order was found and simulated, however often it holds
  1  proved that there is none
  2  the spec, a file or an option is wrong
  3  neither a blueprint nor a proof

Ctrl-C stops the search and simulates the best blueprint so far, or stops the trials and reports those done.`;

export function defineSimulate(command: Command): void {
  command
    .argument("<spec>", "the .ibd file")
    .option(
      "--trials <number>",
      `how often to draw the bank (default: ${DEFAULT_TRIALS}, or ${DEFAULT_DELIVERIES} for an order; fewer if large)`,
    )
    .option(
      "--reassemblies <number>",
      `how often to assemble a blueprint's forms afresh (default: up to ${DEFAULT_REASSEMBLIES})`,
    )
    .option("--outcomes <bank>", "test an order on items like those of another bank of the spec")
    .option("--seed <number>", `where the random numbers start (default: ${DEFAULT_SEED})`)
    .option("--json", "print the rates as JSON")
    .option("--gap <gap>", `stop this close to the least cost (default: ${DEFAULT_LIMITS.gap * 100}%)`)
    .option("--time-limit <seconds>", `stop after this long (default: ${DEFAULT_LIMITS.timeLimit}, or on a stall)`)
    .option("--verbose", "also list the rows that each bank leaves out")
    .addHelpText("after", EXIT_STATUSES)
    .action(async (path: string, flags: Flags) => {
      process.exitCode = await runSimulate(path, flags);
    });
}

function parseWhole(option: string, text: string, least: number, most: number): number | Diagnostic {
  if (/^\d+$/.test(text.trim()) && Number(text) >= least && Number(text) <= most) return Number(text);
  return badOption(`${option} cannot be "${text}".`, `Give a whole number from ${least} to ${most}, in digits alone.`);
}

function readSettings(flags: Flags): Settings | Diagnostic[] {
  const search = readLimits(flags);
  const trials = flags.trials === undefined ? undefined : parseWhole("--trials", flags.trials, 1, MOST_TRIALS);
  const seed = flags.seed === undefined ? DEFAULT_SEED : parseWhole("--seed", flags.seed, 0, GREATEST_SEED);
  const reassemblies =
    flags.reassemblies === undefined ? undefined : parseWhole("--reassemblies", flags.reassemblies, 0, MOST_TRIALS);
  if (
    !Array.isArray(search) &&
    typeof trials !== "object" &&
    typeof seed !== "object" &&
    typeof reassemblies !== "object"
  )
    return { search, trials, seed, reassemblies, outcomes: flags.outcomes };
  return [
    ...(Array.isArray(search) ? search : []),
    ...[trials, seed, reassemblies].filter((value) => typeof value === "object"),
  ];
}

async function runSimulate(path: string, flags: Flags): Promise<number> {
  const settings = readSettings(flags);
  const text = readSpecFile(path);
  if (Array.isArray(settings) || typeof text !== "string") {
    print(refuse([...(Array.isArray(settings) ? settings : []), ...(typeof text === "string" ? [] : [text])]), flags);
    return EXIT_STATUS.invalid;
  }
  const loaded = loadSpec(text, dirname(path));
  const outcome = await watched(
    (watch) => solveAndSimulate(loaded, settings, watch),
    loaded.problem?.order ? renderOrderProgress : renderProgress,
  );
  print(outcome, flags, { name: path, text });
  return EXIT_STATUS[outcome.result.status];
}

function refusingPanels(loaded: Loaded): Loaded {
  const panel = loaded.problem?.spec.forms.find(({ module }) => module)?.module?.panel;
  if (!panel) return loaded;
  const refusal: Diagnostic = {
    severity: "error",
    code: "not-with-panel",
    message: "ibd simulate cannot follow the routes of a panel.",
    hint: "ibd solve gives a panel's routing and precision exactly, for items that turn out as planned.",
    span: panel.span,
  };
  return { ...loaded, problem: undefined, diagnostics: [...loaded.diagnostics, refusal] };
}

async function solveAndSimulate(spec: Loaded, settings: Settings, watch: Watch): Promise<Simulated> {
  const { loaded, other } = withOtherBank(refusingPanels(spec), settings.outcomes);
  const { signal, onProgress, onActivity } = watch;
  const timeLimit = commandTimeLeft(settings.search.timeLimit);
  const outcome = await solveLoaded(loaded, { ...settings.search, timeLimit, signal, onProgress });
  const { solved, result } = outcome;
  const { problem } = loaded;
  if (!problem || !solved || result.cost === null) return outcome;
  // A Ctrl-C that ended the search is spent.
  const wasCancelled = signal.aborted;
  const isCancelled = (): boolean => signal.aborted && !wasCancelled;
  const notes: Diagnostic[] = [];
  async function run<Figures extends { trials: number } | null>(
    stage: keyof typeof STAGES,
    trials: number,
    simulate: (settings: TrialSettings) => Generator<number, Figures>,
  ): Promise<Figures> {
    const figures = await drive(simulate({ trials, seed: settings.seed, isCancelled }), (done) =>
      onActivity(() => `${STAGES[stage]}: ${done} of ${trials} trials done (Ctrl-C stops)`),
    );
    const finished = figures?.trials ?? 0;
    if (finished < trials) notes.push(stoppedWarning(stage, finished, trials));
    return figures;
  }

  const { order } = solved;
  const trials = settings.trials ?? (order ? defaultDeliveries(problem, order) : defaultTrials(solved));
  const simulation = await run("simulation", trials, (own) =>
    order ? simulateOrder(problem, order, own, other) : simulateBlueprint(problem, solved, own),
  );
  const usual = settings.trials ?? (order ? DEFAULT_DELIVERIES : DEFAULT_TRIALS);
  if (simulation.trials === trials && trials < usual) notes.push(fewerTrialsNote(trials));
  if (!order && !isCancelled() && result.write.length + result.stimuli.length > 0) {
    const spare = spareOf(problem, solved)?.items ?? [];
    const count = settings.reassemblies ?? Math.min(trials, defaultReassemblies(problem, solved, spare));
    if (count > 0)
      simulation.reassembly = await run("reassembly", count, (own) => simulateReassembly(problem, solved, spare, own));
    else if (settings.reassemblies === undefined) notes.push(NO_REASSEMBLY);
  }
  return { ...withDiagnostics(outcome, notes), simulation };
}

function stoppedWarning(stage: keyof typeof STAGES, done: number, planned: number): Diagnostic {
  const message = `The ${stage} was stopped after ${counted(done, "trial")} of ${planned.toLocaleString("en-US")}.`;
  return { severity: "warning", code: "simulation-stopped", message };
}

function fewerTrialsNote(trials: number): Diagnostic {
  const message = `The forms hold so many items that the simulation has only ${counted(trials, "trial")}.`;
  return { severity: "info", code: "fewer-trials", message, hint: "Ask for more with --trials." };
}

function print(outcome: Simulated, printing: Printing, source?: SpecSource): void {
  const { json } = printing;
  const { result, diagnostics, simulation } = outcome;
  if (json) process.stdout.write(renderJson(simulationResult(result, simulation)));
  else if (simulation) process.stdout.write(renderSimulation(result, simulation, styleOf(process.stdout, printing)));
  else {
    // The report of a solve says why there is no blueprint.
    printOutcome(outcome, printing, source);
    return;
  }
  const problems = renderDiagnostics(diagnostics, source, styleOf(process.stderr)).replace(/\n$/, "");
  if (problems) process.stderr.write(json ? problems : `\n${problems}`);
}
