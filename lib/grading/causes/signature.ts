// What can be seen of a failure from outside. Only runs with a cause's signature are evidence for it.

import { commonPrefixLength } from "../../bits/bytes.ts";
import { spread } from "../../collections.ts";
import { firstDifference } from "../../diagnose/mod.ts";
import type { Settings } from "../assignment/settings.ts";
import { isRefusal, symptomOf } from "../marking/finding.ts";
import type { JudgedRun } from "../marking/judged_run.ts";
import { PROGRAM_NAMES } from "../marking/outputs.ts";
import type { Direction, Verdict } from "../results.ts";
import { withProgramsPaused } from "../running/live_groups.ts";
import { headerSizeOf } from "./triggers/inputs.ts";

/** Where an output first goes wrong, in the order in which a program gets there. */
const PARTS = ["nothing", "header", "data", "end"] as const;
type Part = typeof PARTS[number];

/** The last two codes of an encoding fit in this, as do the symbols that one lost byte spoils. */
const END_BYTES = 8;
/** Of `--diagnose-time`. Under the sanitizers, a run takes several times as long. */
const SHARE_OF_SAMPLE = 0.02;

export interface Signature {
  /** The verdict, with the signal, the exit code or the mistake that the run itself shows. */
  symptom: string;
  /** Empty where no bytes were compared. A very short output has both `data` and `end`. */
  parts: readonly Part[];
  /** The line at which it died, where that is known. */
  line?: string;
}

/** A run that has passed has no signature. */
export interface SignedRun extends JudgedRun {
  signature?: Signature;
}

/** The bytes that were due from a run, where no others will do. */
export function dueOf(run: JudgedRun, { judging }: Settings): Uint8Array | undefined {
  if (run.direction === "compress") return judging === "bytes" ? run.encoded : undefined;
  return run.tried.kind === "invalid" ? undefined : run.input;
}

/** Where an output first goes wrong. `headerSize` is 0 where no header of ours is due. */
export function firstWrongByte(run: JudgedRun, settings: Settings) {
  const { direction, input, output } = run;
  const { format, reference } = settings;
  const due = dueOf(run, settings);
  if (!output || !due) return undefined;
  const isOurs = direction === "compress" && format.course.fixesBytes && !reference;
  const ours = isOurs
    ? withProgramsPaused(() => firstDifference(input, output, format))
    : undefined;
  return {
    offset: ours?.offset ?? commonPrefixLength(due, output),
    isInHeader: !!ours && ["magic", "header", "count"].includes(ours.field),
    headerSize: isOurs ? headerSizeOf(format) : 0,
    dueSize: due.length,
  };
}

function partsOf(run: JudgedRun, settings: Settings): Part[] {
  if (run.finding.mistakes.length > 0 || !run.output) return [];
  if (run.output.length === 0) return ["nothing"];
  const wrong = firstWrongByte(run, settings);
  if (!wrong) return [];
  if (wrong.isInHeader) return ["header"];
  if (wrong.offset < wrong.dueSize - END_BYTES) return ["data"];
  return wrong.offset - wrong.headerSize < END_BYTES ? ["data", "end"] : ["end"];
}

export function signed(run: JudgedRun, settings: Settings): SignedRun {
  const symptom = symptomOf(run.finding);
  return symptom ? { ...run, signature: { symptom, parts: partsOf(run, settings) } } : run;
}

/** What is not known of one signature, such as its line, does not tell it from another. */
export function areAlike(a: Signature | undefined, b: Signature | undefined): boolean {
  return !!a && !!b && a.symptom === b.symptom && (!a.line || !b.line || a.line === b.line) &&
    (a.parts.length === 0 || a.parts.some((part) => b.parts.includes(part)));
}

/** Whether `run` got past the point at which `failure` goes wrong, though it fails later. */
export function getsFurther(run: SignedRun, failure: SignedRun): boolean {
  // An encoder that fails only for its round trip has shown no fault of its own.
  if (run.followsOther) return !!run.run;
  if (run.finding.verdict !== "wrong-output") return false;
  if (failure.finding.verdict !== "wrong-output") return true;
  const [its, others] = [failure, run].map(({ signature }) => signature!.parts);
  // A wrong header is no further than no output: both may come of leaving the header out.
  return its.length > 0 && others[0] !== "header" &&
    PARTS.indexOf(others[0]) > PARTS.indexOf(its.at(-1)!);
}

export function smallestFirst<Run extends JudgedRun>(runs: readonly Run[]): Run[] {
  return runs.toSorted((a, b) => a.input.length - b.input.length);
}

/** At most `count` of the runs, evenly from the smallest to the largest. */
export function sampleOf<Run extends JudgedRun>(runs: readonly Run[], count: number): Run[] {
  return spread(smallestFirst(runs), count);
}

/** The runs that are quick enough to repeat as a mere sample, or else the quickest. */
export function quickOnes(runs: readonly SignedRun[], { diagnoseTime }: Settings): SignedRun[] {
  const secondsOf = ({ run }: SignedRun) => run?.seconds ?? 0;
  const most = Math.max(Math.min(...runs.map(secondsOf)), SHARE_OF_SAMPLE * diagnoseTime);
  return runs.filter((run) => secondsOf(run) <= most);
}

/** A failure that fits several groups joins the largest. Each group has its smallest first. */
export function groupBySignature(failures: readonly SignedRun[]): SignedRun[][] {
  const vagueness = ({ signature }: SignedRun) =>
    signature!.parts.length + (signature!.line ? 0 : 1);
  const groups: SignedRun[][] = [];
  for (const run of failures.toSorted((a, b) => vagueness(a) - vagueness(b))) {
    const [largest] = groups.filter(([first]) => areAlike(first.signature, run.signature))
      .sort((a, b) => b.length - a.length);
    if (largest) largest.push(run);
    else groups.push([run]);
  }
  return groups.map(smallestFirst);
}

const VERBS: Partial<Record<Verdict, string>> = {
  "wrong-output": "gives wrong output",
  "crash": "crashes",
  "timeout": "runs out of time",
  "output-limit": "writes far too much",
  "memory-limit": "runs out of memory",
};

const VERBS_OF_PARTS: Partial<Record<Part, string>> = {
  nothing: "gives an empty output",
  header: "writes a wrong header",
  end: "goes wrong only at the end",
};

/** "The decoder crashes", from a verdict alone. */
export function plainSummary(direction: Direction, verdict: Verdict): string {
  return `${PROGRAM_NAMES[direction]} ${VERBS[verdict] ?? "fails"}`;
}

/** The part at which all these failures go wrong, if it is one and the same. */
export function partOf(failures: readonly SignedRun[]): Part | undefined {
  return PARTS.find((part) => failures.every(({ signature }) => signature!.parts.includes(part)));
}

/** Which program did what, in words that hold for all these failures of one verdict. */
export function summaryOf(failures: readonly SignedRun[]): string {
  const [{ direction, finding: { verdict, exitCode } }] = failures;
  const part = partOf(failures);
  const exits = verdict === "crash" &&
    failures.every(({ run, finding }) => isRefusal(run!) && finding.exitCode === exitCode);
  const verb = exits
    ? `exits with code ${exitCode}`
    : part && VERBS_OF_PARTS[part] || VERBS[verdict];
  // In a layout of the program's own, a decoder may only be showing its encoder's fault.
  if (failures.some(({ mayBeEncoders }) => mayBeEncoders)) {
    return `${
      verdict === "wrong-output" ? "The round trip" : "In the round trip, the decoder"
    } ${verb}`;
  }
  return `${PROGRAM_NAMES[direction]} ${verb}`;
}
