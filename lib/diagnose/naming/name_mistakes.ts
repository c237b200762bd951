// Names the mistakes of a program that can be run.

import { commonPrefixLength } from "../../bits/bytes.ts";
import { anyEncoder, LAST_BYTE_LOST } from "../catalogue/any_encoder.ts";
import { catalogueFor } from "../catalogue/mod.ts";
import type { CodingRun, NamedCause, Subject } from "../subject.ts";
import { Experiments } from "./experiments.ts";

/** A lost byte of codes spoils at most this many symbols at the end. */
const SPOILED_SYMBOLS = 8;

/** The round trips that go wrong only at the end, after the encoder has lost its last byte. */
async function blameEncoder(subject: Subject): Promise<NamedCause[]> {
  const isWrongAtEnd = ({ input, output, passed }: CodingRun) =>
    !passed && !!output && commonPrefixLength(input, output) >= input.length - SPOILED_SYMBOLS;
  const asEncoded = (run: CodingRun): CodingRun => ({ ...run, fed: run.input, output: run.fed });
  const roundTrips = new Map(subject.runs.filter(isWrongAtEnd).map((run) => [asEncoded(run), run]));
  const encoder: Subject = {
    ...subject,
    runs: [...roundTrips.keys()],
    run: (input) => subject.run(input).then((run) => run && asEncoded(run)),
  };
  const catalogue = { ...anyEncoder(encoder), mistakes: [LAST_BYTE_LOST] };
  const causes = await new Experiments(encoder, catalogue).causes();
  return causes.map(({ mistakes, runs }) => ({
    mistakes,
    runs: runs.map((run) => roundTrips.get(run)!),
  }));
}

/**
 * The mistakes that predict what the program writes, each with the failing runs that it
 * reproduces. Runs experiments, unless no failing run has an output.
 */
export async function nameMistakes(subject: Subject): Promise<NamedCause[]> {
  const { direction, isOurLayout, hasReference } = subject;
  const isRoundTrip = direction === "decompress" && !isOurLayout && !hasReference;
  const ofEncoder = isRoundTrip ? await blameEncoder(subject) : [];
  const runs = subject.runs.filter((run) => !ofEncoder.some((cause) => cause.runs.includes(run)));
  const others = await new Experiments({ ...subject, runs }, catalogueFor(subject, runs)).causes();
  return [...ofEncoder, ...others];
}
