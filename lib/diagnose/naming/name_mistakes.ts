// Chooses the faults that a program could be shown to have, and looks for them.

import { commonPrefixLength, equalBytes } from "../../bits/bytes.ts";
import { runSteps } from "../../formats/run.ts";
import type { NamedCause, Subject, Trial } from "../subject.ts";
import { KNOWN_MISTAKES } from "../table.ts";
import { decodedFaults } from "./decoded_faults.ts";
import type { Fault, Model } from "./fault.ts";
import { Experiments } from "./experiments.ts";
import { NO_OUTPUT, onlyMessage } from "./output_faults.ts";

/** A lost byte of codes spoils at most this many symbols at the end. */
const SPOILED_SYMBOLS = 8;

const LAST_BYTE_LOST: Fault = {
  id: "missing-tail",
  message: "The encoder does not write its last byte, which holds the final bits.",
  hint:
    "Write the partly filled byte before the file is closed. A destructor that writes it runs too late if close() is called first.",
  looseness: 1,
  rewrite: (bytes, { output }) =>
    output && equalBytes(output, bytes.subarray(0, -1)) ? output : bytes,
};

/** An encoder that may choose its own layout. If it has chosen ours, its outputs show that. */
function anyEncoder({ format, trials, hasReference }: Subject): Model<unknown> {
  const encodings = new Map<Uint8Array, Uint8Array>();
  const encode = (input: Uint8Array): Uint8Array => {
    if (!encodings.has(input)) {
      encodings.set(
        input,
        runSteps((bytes) => format.encode(bytes, {}), input).output,
      );
    }
    return encodings.get(input)!;
  };
  return {
    faults: [...(hasReference ? [] : [LAST_BYTE_LOST]), NO_OUTPUT, ...onlyMessage(trials)],
    run: (_, { input }) => hasReference ? input : encode(input),
    feed: (input) => input,
  };
}

function anyDecoder(subject: Subject): Model<unknown> {
  return {
    faults: decodedFaults(subject),
    run: (_, { input }) => input,
    feed: () => new Uint8Array(0),
  };
}

/** The round trips that go wrong only at the end, after the encoder has lost its last byte. */
async function blameEncoder(subject: Subject): Promise<NamedCause[]> {
  const isWrongAtEnd = ({ input, output, passed }: Trial) =>
    !passed && !!output && commonPrefixLength(input, output) >= input.length - SPOILED_SYMBOLS;
  const asEncoded = (trial: Trial): Trial => ({ ...trial, fed: trial.input, output: trial.fed });
  const roundTrips = new Map(
    subject.trials.filter(isWrongAtEnd).map((trial) => [asEncoded(trial), trial]),
  );
  const encoder: Subject = {
    ...subject,
    trials: [...roundTrips.keys()],
    isOutOfTime: () => subject.isOutOfTime(),
    run: (input) => subject.run(input).then((trial) => trial && asEncoded(trial)),
  };
  const causes = await new Experiments(encoder, {
    ...anyEncoder(encoder),
    faults: [LAST_BYTE_LOST],
  })
    .causes();
  return causes.map(({ mistakes, trials }) => ({
    mistakes,
    trials: trials.map((trial) => roundTrips.get(trial)!),
  }));
}

/**
 * The mistakes that predict what the program writes, each with the failing trials that it
 * reproduces. Runs experiments, unless no failing trial has an output.
 */
export async function nameMistakes(subject: Subject): Promise<NamedCause[]> {
  const { format, direction, isOurLayout, hasReference } = subject;
  const known = isOurLayout && KNOWN_MISTAKES[format.name];
  if (known) {
    const model = direction === "compress" ? known.encoder(subject.trials) : known.decoder(subject);
    return await new Experiments(subject, model).causes();
  }
  if (direction === "compress") return await new Experiments(subject, anyEncoder(subject)).causes();
  const ofEncoder = isOurLayout || hasReference ? [] : await blameEncoder(subject);
  const trials = subject.trials.filter((trial) =>
    !ofEncoder.some((cause) => cause.trials.includes(trial))
  );
  const rest: Subject = {
    ...subject,
    trials,
    run: (input) => subject.run(input),
    isOutOfTime: () => subject.isOutOfTime(),
  };
  return [...ofEncoder, ...await new Experiments(rest, anyDecoder(subject)).causes()];
}
