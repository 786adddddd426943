// The worker threads of one solve.
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { observe } from "@ibd/common";
import {
  type Helpers,
  type Job,
  type Progress,
  type Remote,
  type Solved,
  type SolveSettings,
  solveProblem,
} from "@ibd/optimise";
import { solveOrder } from "@ibd/orders";
import type { Problem } from "@ibd/problem";
import { drive } from "../drive.ts";

/** The bundle of worker.ts, which the builds put beside each program that solves. */
export const THREAD_PROGRAM = "ibd-thread.mjs";

/** Solves on this thread, and on others too once that repays them. None outlasts the solve. */
export function solveOnThreads(
  problem: Problem,
  settings: SolveSettings,
  threads: ThreadSettings,
  onProgress?: (progress: Progress) => void,
): Promise<Solved> {
  return drive(
    stepsOnThreads(problem, settings, threads),
    ({ progress }) => onProgress?.(progress),
    ({ rest }) => rest,
  );
}

/** The same for a caller that shares its thread among tasks. A step with a `rest` has nothing to do until that is over. */
export function* stepsOnThreads(
  problem: Problem,
  settings: SolveSettings,
  threads: ThreadSettings,
): Generator<{ progress: Progress; rest?: Promise<void> }, Solved> {
  const pool = new ThreadPool(threads);
  try {
    const steps = (problem.order ? solveOrder : solveProblem)(problem, { ...settings, helpers: pool });
    return yield* observe(steps, (progress) => ({ progress, rest: pool.idle() }));
  } finally {
    pool.close();
  }
}

interface ThreadSettings {
  /** The bundle of worker.ts. Where it is missing, no thread starts. */
  program: URL;
  mostThreads?: number;
  /** Hands forms over at once, even to a thread that is still starting, so that no clock decides whether it happens. */
  isEager?: boolean;
}

interface Thread {
  worker: Worker;
  isReady: boolean;
  job?: Remote<unknown>;
}

/** A shorter solve would be over before a thread had started and caught up. */
const MILLISECONDS_BEFORE_THREADS = 300;
/** A solve that waits for its threads still looks at the clock, and for Ctrl-C, this often. */
const MOST_MILLISECONDS_OF_REST = 25;

class ThreadPool implements Helpers {
  private readonly settings: ThreadSettings;
  private readonly threads = new Set<Thread>();
  private readonly opensAt: number;
  /** A thread that fails is not replaced, since the next would likely fail too. */
  private startsLeft: number;
  private isResting = false;
  private wake?: () => void;

  constructor(settings: ThreadSettings) {
    this.settings = settings;
    this.startsLeft = settings.mostThreads ?? availableParallelism() - 1;
    this.opensAt = settings.isEager ? 0 : performance.now() + MILLISECONDS_BEFORE_THREADS;
  }

  offer<Answer>(job: Job, spare: number): Remote<Answer> | undefined {
    const thread = this.free(spare).find(({ isReady }) => isReady || this.settings.isEager);
    if (!thread) return undefined;
    const remote: Remote<Answer> = { isLost: false };
    thread.job = remote;
    thread.worker.postMessage(job);
    return remote;
  }

  prepare(): undefined {
    this.free(1);
  }

  rest(): void {
    this.isResting = true;
  }

  /** A job cannot be broken off, so its thread is ended, and another may take its place. */
  abandon(): void {
    for (const thread of this.threads) {
      if (!thread.job) continue;
      this.drop(thread);
      this.startsLeft++;
    }
  }

  /** If the solve has asked to rest: a promise of the next news from a thread, or of a short while without any. */
  idle(): Promise<void> | undefined {
    if (!this.isResting) return undefined;
    this.isResting = false;
    return new Promise((resolve) => {
      // This timer is what keeps the process alive meanwhile: the threads do not.
      const timer = setTimeout(resolve, MOST_MILLISECONDS_OF_REST);
      this.wake = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  close(): void {
    this.startsLeft = 0;
    for (const thread of this.threads) this.drop(thread);
  }

  /** The threads that have no job. One more is started if there are fewer than are wanted. */
  private free(wanted: number): Thread[] {
    if (performance.now() < this.opensAt) return [];
    const free = [...this.threads].filter(({ job }) => !job);
    return free.length < wanted && this.startsLeft > 0 ? [...free, ...this.start()] : free;
  }

  private start(): Thread[] {
    const worker = this.createWorker();
    this.startsLeft = worker ? this.startsLeft - 1 : 0;
    if (!worker) return [];
    const thread: Thread = { worker, isReady: false };
    worker.on("message", (message: FromThread) => this.receive(thread, message));
    for (const event of ["error", "messageerror", "exit"]) worker.on(event, () => this.drop(thread));
    worker.unref();
    this.threads.add(thread);
    return [thread];
  }

  private createWorker(): Worker | undefined {
    const { program } = this.settings;
    try {
      // The caller's own Node options, such as --input-type, need not suit this program.
      return existsSync(program) ? new Worker(program, { execArgv: [] }) : undefined;
    } catch {
      return undefined;
    }
  }

  private receive(thread: Thread, message: FromThread): void {
    if (message === "ready") {
      thread.isReady = true;
    } else if (thread.job) {
      thread.job.answer = message.answer;
      if (message.isLast) thread.job = undefined;
    }
    this.wake?.();
  }

  private drop(thread: Thread): void {
    if (!this.threads.delete(thread)) return;
    if (thread.job) thread.job.isLost = true;
    thread.job = undefined;
    void thread.worker.terminate();
    this.wake?.();
  }
}

export type FromThread = "ready" | { answer: unknown; isLast: boolean };
