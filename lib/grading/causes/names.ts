// Asks the catalogue in `lib/diagnose/` for the mistakes that predict a program's outputs.

import { type CodingRun, nameMistakes } from "../../diagnose/mod.ts";
import { passed } from "../marking/judged_run.ts";
import type { ReportedMistake } from "../results.ts";
import type { Experimenter } from "./experimenter.ts";
import type { SignedRun } from "./signature.ts";

/** A program that has spoilt its own input has not been seen to code it. */
function tellsOfCoding({ run, signature }: SignedRun): boolean {
  return run !== undefined && !(signature && run.inputChanged);
}

function asCodingRun(run: SignedRun): CodingRun {
  return { input: run.input, fed: run.fed, output: run.output, passed: passed(run) };
}

/** The mistakes of each failure among these cases that gets some. */
export async function nameFailures(
  cases: readonly SignedRun[],
  experimenter: Experimenter,
): Promise<[SignedRun, ReportedMistake[]][]> {
  const { direction, settings: { format, judging, reference } } = experimenter;
  const byRun = new Map(cases.filter(tellsOfCoding).map((run) => [asCodingRun(run), run]));
  const causes = await nameMistakes({
    format,
    direction,
    isOurLayout: !reference &&
      (judging === "bytes" || (judging === "exchange" && direction === "decompress")),
    hasReference: !!reference,
    runs: [...byRun.keys()],
    run: (input) =>
      experimenter.run(input).then((run) =>
        run && tellsOfCoding(run) ? asCodingRun(run) : undefined
      ),
    isOutOfTime: () => experimenter.isOutOfTime(),
  });
  return causes.flatMap(({ mistakes, runs }) =>
    runs.flatMap((run) => byRun.get(run) ?? [])
      .map((run): [SignedRun, ReportedMistake[]] => [run, mistakes])
  );
}
