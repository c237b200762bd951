// What one run shows, and the verdicts that follow from how it ended.

import type { CaseResult, ReportedMistake, Verdict } from "../results.ts";
import { type Breach, MAX_PROCESSES, meaningOf } from "../running/ending.ts";
import type { Run } from "../running/program.ts";

export type Finding = Pick<
  CaseResult,
  "verdict" | "mistakes" | "message" | "exitCode" | "signal" | "stderr" | "stdout" | "skipped"
>;

const MAX_MESSAGES = 1000;
const OUT_OF_MEMORY =
  /OutOfMemoryError|^MemoryError|heap out of memory|std::bad_alloc|Sanitizer: out of memory/m;
/** These end a program with an ordinary exit code, though it has crashed. */
const UNCAUGHT =
  /^Traceback \(most recent call last\)|^Exception in thread |^Unhandled exception|Sanitizer: |: runtime error: |panicked at |^panic: |Uncaught |^\s+at .*:\d+:\d+\)?$|^\S+\.rb:\d+:in /m;

export const PASS: Finding = { verdict: "pass", mistakes: [] };

export function failure(
  verdict: Verdict,
  message: string,
  mistakes: ReportedMistake[] = [],
): Finding {
  return { verdict, message, mistakes };
}

/** A wrong output whose one mistake says all that there is to say. */
export function mistaken(id: string, message: string, hint: string): Finding {
  return failure("wrong-output", message, [{ id, message, hint }]);
}

function bothEnds(text: string): string {
  if (text.length <= MAX_MESSAGES) return text;
  return `${text.slice(0, MAX_MESSAGES / 2)}\n...\n${text.slice(-MAX_MESSAGES / 2)}`.toWellFormed();
}

/** Adds to a failure what the program printed. */
export function withMessages(finding: Finding, run: Run | undefined): Finding {
  if (finding.verdict === "pass" || !run) return finding;
  const { stderr, stdout } = run;
  return {
    ...finding,
    ...stderr && { stderr: bothEnds(stderr) },
    ...stdout && { stdout: bothEnds(stdout) },
  };
}

function breachFinding(breach: Breach, seconds: number, memoryBytes: number, who: string): Finding {
  switch (breach) {
    case "time":
      return failure("timeout", `${who} was still running after ${+seconds.toFixed(1)} s.`);
    case "output":
      return failure("output-limit", `${who} wrote far more than the job needs, and was stopped.`);
    case "processes":
      return failure("memory-limit", `${who} ran more than ${MAX_PROCESSES} processes at once.`);
    case "memory":
      return failure(
        "memory-limit",
        `${who} asked for more than ${memoryBytes / 2 ** 20} MiB of memory.`,
      );
  }
}

/** The failure that a run's ending is, whatever it wrote; undefined if it ended well. */
export function endingFinding(
  run: Run,
  seconds: number,
  memoryBytes: number,
  who = "It",
): Finding | undefined {
  const { exitCode, signal, stderr } = run;
  if (exitCode === 0) return undefined;
  const breach = run.breach ?? (signal === "SIGXCPU" ? "time" : undefined) ??
    (OUT_OF_MEMORY.test(stderr) ? "memory" : undefined);
  if (breach) return breachFinding(breach, seconds, memoryBytes, who);
  if (!signal) return { ...failure("crash", `${who} exited with code ${exitCode}.`), exitCode };
  const meaning = meaningOf(signal);
  return {
    ...failure("crash", `${who} was killed by ${signal}${meaning ? `: ${meaning}` : ""}.`),
    signal,
  };
}

/** Whether the program chose to fail. A shell gives 126 and 127 for one that it cannot start. */
export function isRefusal({ exitCode, stderr }: Run): boolean {
  return exitCode !== undefined && ![0, 126, 127].includes(exitCode) && !UNCAUGHT.test(stderr);
}

/** How a run failed, as in `crash/SIGSEGV`. Undefined for a pass. */
export function symptomOf({ verdict, signal, exitCode, mistakes }: Finding): string | undefined {
  if (verdict === "pass") return undefined;
  const detail = mistakes[0]?.id ?? signal ?? exitCode;
  return detail === undefined ? verdict : `${verdict}/${detail}`;
}
