// Runs the trials, in a worker, so that main.ts can watch one that hangs or swells.

import { Random } from "../../lib/samples/random.ts";
import type { FuzzTarget } from "./targets.ts";

export interface FuzzPlan {
  /** The URL of a module that exports TARGETS. */
  module: string;
  names: string[];
  firstSeed: number;
  /** The most trials of each target. */
  trials: number;
  /** The most time for each target. */
  milliseconds: number;
  /** Two 32-bit words, in which the worker keeps the running target's index and seed. */
  running: SharedArrayBuffer;
}

export type Report =
  | { kind: "finding"; name: string; seed: number; fault: string }
  | { kind: "tally"; name: string; trials: number; slowest: number }
  | { kind: "end" };

/** One fault is often met again and again. */
const MOST_FINDINGS = 3;

const scope = self as unknown as {
  onmessage(event: MessageEvent<FuzzPlan>): void;
  postMessage(report: Report): void;
};

scope.onmessage = async ({ data: plan }) => {
  const targets: Record<string, FuzzTarget> = (await import(plan.module)).TARGETS;
  const running = new Uint32Array(plan.running);
  plan.names.forEach((name, index) => {
    const deadline = performance.now() + plan.milliseconds;
    let [trials, findings, slowest] = [0, 0, 0];
    while (trials < plan.trials && findings < MOST_FINDINGS && performance.now() < deadline) {
      const seed = plan.firstSeed + trials++;
      running.set([index, seed]);
      const trial = targets[name](new Random(seed));
      const start = performance.now();
      try {
        trial.run();
      } catch (error) {
        findings++;
        const fault = error instanceof Error ? error.stack ?? error.message : String(error);
        scope.postMessage({ kind: "finding", name, seed, fault });
      }
      slowest = Math.max(slowest, performance.now() - start);
    }
    scope.postMessage({ kind: "tally", name, trials, slowest });
  });
  scope.postMessage({ kind: "end" });
};
