// Experiments on how a program is called, and what it is fed, rather than on the input.

import { equalBytes } from "../../bits/bytes.ts";
import { MISREADINGS } from "../../diagnose/misreadings.ts";
import { isEdgeInput } from "../assignment/cases/case.ts";
import { passed } from "../marking/judged_run.ts";
import { halfAtFault } from "../marking/round_trips.ts";
import type { ReportedMistake } from "../results.ts";
import { nameOf } from "./cause.ts";
import type { Experimenter } from "./experimenter.ts";
import { areAlike, firstWrongByte, sampleOf, type SignedRun } from "./signature.ts";

const SAMPLE = 3;
/** What a program prints is its data if it starts with this many of the bytes that are due. */
const TELLING_BYTES = 8;

const TEXT_BOTH_WAYS = "Its streams are in Windows text mode: each 0x0a is written as 0x0d 0x0a, " +
  "0x0d 0x0a is read as 0x0a, and 0x1a ends the input.";

export interface CallExperiment extends ReportedMistake {
  /** Whether the experiment bears the mistake out on this failure. */
  shows(failure: SignedRun, experimenter: Experimenter): Promise<boolean>;
}

/** Mistakes that account for a failure wholly, so that no trigger need be sought. */
export const MISTAKES_OF_CALLING: readonly CallExperiment[] = [{
  id: "needs-file",
  message:
    "It fails when the input comes through a pipe, and passes with the same input in a file.",
  hint: "A pipe cannot be rewound or measured, and one read may give fewer bytes than were asked " +
    "for. Keep what you have read, and read until the end of the file.",
  async shows({ tried }, experimenter) {
    const fromFile = tried.piped && await experimenter.runApart({ ...tried, piped: false });
    return !!fromFile && passed(fromFile);
  },
}, {
  id: "output-on-stdout",
  message: "Its data goes to stdout, and not into the output file.",
  hint: "Check that the output file is opened, and that each write goes to it.",
  async shows({ tried, run }, experimenter) {
    const again = run!.printed?.length && await experimenter.runApart(tried, "stdout-is-output");
    if (!again || !again.output) return false;
    const rightBytes = firstWrongByte(again, experimenter.settings)?.offset ?? 0;
    return passed(again) || rightBytes >= TELLING_BYTES;
  },
}, {
  id: "output-not-created",
  message: "It does not create its output file: it writes only if the file already exists.",
  hint: 'Open the output with O_CREAT and a mode such as 0644, or with fopen and "wb".',
  async shows({ tried, run }, experimenter) {
    if (run!.output || run!.breach) return false;
    return !!(await experimenter.runApart(tried, "output-file-exists"))?.run?.output?.length;
  },
}];

export const READS_ONLY_OWN_FILES: CallExperiment = {
  id: "reads-only-own-files",
  message: "It does decode the file that its own encoder writes for the same input.",
  hint: "A round trip cannot show this fault. Compare your encoder's file with the right one.",
  async shows({ tried, direction }, experimenter) {
    const { judging, invocations } = experimenter.settings;
    const hasBoth = direction === "decompress" && invocations.compress && judging !== "round-trip";
    if (!hasBoth || tried.kind !== "valid") return false;
    const own = (await experimenter.runApart(tried, undefined, "compress"))?.output;
    if (!own || equalBytes(own, tried.encoded())) return false;
    const again = await experimenter.runApart({ ...tried, encoded: () => own });
    return !!again && passed(again);
  },
};

/** The failures to experiment on, smallest first. An edge input may have a fault of its own. */
export function tellingOnes(failures: readonly SignedRun[]): SignedRun[] {
  const telling = failures.filter(({ input }) => !isEdgeInput(input));
  return sampleOf(telling.length > 0 ? telling : failures, SAMPLE);
}

/** The first of the mistakes that holds on a sample of these failures, which have one signature. */
export async function firstShown(
  experiments: readonly CallExperiment[],
  failures: readonly SignedRun[],
  experimenter: Experimenter,
): Promise<ReportedMistake | undefined> {
  const [first, ...others] = tellingOnes(failures);
  for (const { shows, ...mistake } of experiments) {
    if (!await shows(first, experimenter)) continue;
    const results = await Promise.all(others.map((run) => shows(run, experimenter)));
    if (results.every(Boolean)) return mistake;
  }
}

/** For a failed round trip that the marking could not put down to one half. */
export async function whichHalf(failures: readonly SignedRun[], experimenter: Experimenter) {
  const { instruments: { examiner }, deadline } = experimenter;
  let message: string | undefined;
  for (const run of failures.filter(({ mayBeEncoders }) => mayBeEncoders).slice(0, SAMPLE)) {
    const half = await halfAtFault(examiner, run, { deadline });
    if (half.direction) return `The case ${run.tried.name} shows it. ${half.message}`;
    message = half.message;
  }
  return message;
}

/**
 * A decoder that is known to be in text mode may also crash on a file that this mode cuts short,
 * and so leave no output to predict. Such a failure has that mistake if it stays the same when the
 * file is cut beforehand, and no file that the mode changes has passed.
 */
export async function alsoInTextMode(
  cases: readonly SignedRun[],
  names: ReadonlyMap<SignedRun, ReportedMistake[]>,
  experimenter: Experimenter,
): Promise<[SignedRun, ReportedMistake[]][]> {
  const mistakes = names.values().find((its) => nameOf(its) === "text-mode");
  const readAsText = MISREADINGS["windows-text"];
  const changed = cases.filter(({ direction, fed }) =>
    mistakes && direction === "decompress" && readAsText(fed).length < fed.length
  );
  if (changed.some(passed)) return [];
  const unnamed = changed.filter((run) => !run.output && run.run && !names.has(run));
  const shown = await Promise.all(unnamed.map(async ({ tried, fed, signature }) => {
    const again = await experimenter.runApart({ ...tried, encoded: () => readAsText(fed) });
    return areAlike(again?.signature, signature);
  }));
  const crashed = unnamed.filter((_, index) => shown[index]);
  if (crashed.length === 0) return [];
  const named = cases.filter((run) => nameOf(names.get(run)) === "text-mode");
  return [...named, ...crashed].map((run) => [run, [{ ...mistakes![0], message: TEXT_BOTH_WAYS }]]);
}
