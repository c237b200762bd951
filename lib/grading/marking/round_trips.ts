// Experiments on a program whose layout may be its own. They never change a mark.

import { commonPrefixLength, equalBytes } from "../../bits/bytes.ts";
import { isEdgeInput, isHidden } from "../assignment/cases/case.ts";
import { Examiner } from "./examiner.ts";
import { type JudgedRun, passed } from "./judged_run.ts";
import type { Purpose } from "./runner.ts";

const ROUND_TRIPS_TRIED = 2;

/** Inputs that an encoder which loses something may not tell from the run's own. */
function* neighboursOf({ input, output }: JudgedRun): Generator<[string, Uint8Array]> {
  if (output) yield ["what the decoder made of it", output];
  if (input.length === 0) return;
  const last = input.length - 1;
  const firstWrong = Math.min(last, output ? commonPrefixLength(input, output) : last);
  yield ["the same without its last byte", input.subarray(0, last)];
  // A swap keeps the counts, and so the header of a Huffman code.
  const other = input.findLastIndex((byte) => byte !== input[last]);
  if (other >= 0) {
    const swapped = input.with(other, input[last]).with(last, input[other]);
    yield [`the same with bytes ${other} and ${last} swapped`, swapped];
  }
  for (const at of new Set([firstWrong, last])) {
    for (const bit of [0x01, 0x80]) {
      yield [`the same with byte ${at} changed`, input.with(at, input[at] ^ bit)];
    }
  }
}

export interface HalfAtFault {
  /** Absent where nothing shows it. */
  direction?: "compress";
  message: string;
}

/**
 * For a decoder's run that has `mayBeEncoders`. No decoder can be right if the encoder writes one
 * file for two inputs, so this looks for such a pair, in at most seven runs of the encoder.
 */
export async function halfAtFault(
  examiner: Examiner,
  failed: JudgedRun,
  purpose: Purpose,
): Promise<HalfAtFault> {
  for (const [what, input] of neighboursOf(failed)) {
    if (equalBytes(input, failed.input)) continue;
    const { output } = await examiner.encode(input, purpose);
    if (output && equalBytes(output, failed.fed)) {
      const message =
        "The encoder has a fault, whether or not the decoder has one too: it writes one " +
        `and the same file for this input and for ${what}, so no decoder could tell them apart.`;
      return { direction: "compress", message };
    }
  }
  return { message: "The fault may be in either half of the round trip." };
}

/**
 * A note that suggests `--judge round-trip`, where a program agrees with the key on no ordinary
 * input but reads its own output. `runs` are those of the cases.
 */
export async function ownLayoutNote(
  { runner, key, settings, unbuilt }: Examiner,
  runs: readonly JudgedRun[],
): Promise<string | undefined> {
  const { judging, reference, invocations } = settings;
  const hasBoth = invocations.compress && invocations.decompress &&
    !unbuilt.compress && !unbuilt.decompress;
  const mayBeOpen = judging === "exchange" || (judging === "bytes" && reference);
  if (!hasBoth || !mayBeOpen) return undefined;
  const ordinary = runs.filter(({ tried, input }) => tried.kind === "valid" && !isEdgeInput(input));
  if (ordinary.some(passed)) return undefined;
  const cases = new Set(ordinary.map(({ tried }) => tried).filter((tried) => !isHidden(tried)));
  const alone = new Examiner(runner, key, { ...settings, judging: "round-trip" });
  for (const tried of cases.values().take(ROUND_TRIPS_TRIED)) {
    const both = await alone.examine(tried, "compress", { deadline: Infinity });
    if (!Object.values(both).every(passed)) continue;
    return `Its files are not like ${
      reference ? "the reference's" : "huffma's"
    }, but its decoder ` +
      `does read what its own encoder writes for the case ${tried.name}. If each student may ` +
      "design the layout, grade with --judge round-trip.";
  }
}
