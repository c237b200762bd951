// Runs failing cases a second time, to find those whose result is chance.

import { passed } from "../marking/judged_run.ts";
import type { Experimenter } from "./experimenter.ts";
import { groupBySignature, quickOnes, type SignedRun } from "./signature.ts";

/** If this many failures of one signature come out the same again, the others are not rerun. */
const SAMPLE = 4;

export interface Reruns {
  /** The failures that came out differently. */
  flaky: Set<SignedRun>;
  /** Those of them that passed, and so are evidence of nothing. */
  lucky: Set<SignedRun>;
}

export async function rerun(
  failures: readonly SignedRun[],
  experimenter: Experimenter,
  someEnd: boolean,
): Promise<Reruns> {
  const reruns: Reruns = { flaky: new Set(), lucky: new Set() };
  const differs = async (first: SignedRun) => {
    const second = await experimenter.runApart(first.tried);
    // A rerun has a shorter time limit, so a new timeout proves nothing.
    if (!second || second.followsOther || second.finding.verdict === "timeout") return false;
    // The message of a wrong output gives its first difference.
    const isSame = second.signature?.symptom === first.signature!.symptom &&
      (first.finding.verdict !== "wrong-output" ||
        first.finding.message === second.finding.message);
    if (!isSame) reruns.flaky.add(first);
    if (passed(second)) reruns.lucky.add(first);
    return !isSame;
  };
  await Promise.all(
    groupBySignature(failures).map(async (group) => {
      // The rerun of a hang takes its whole time limit, and shows nothing if no case ever ends.
      const isHang = group[0].run!.breach;
      if (isHang && !someEnd) return;
      const sample = quickOnes(group, experimenter.settings).slice(0, isHang ? 1 : SAMPLE);
      if ((await Promise.all(sample.map(differs))).includes(true)) {
        await Promise.all(group.filter((run) => !sample.includes(run)).map(differs));
      }
    }),
  );
  return reruns;
}
