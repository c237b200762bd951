// Accounts for a payload from where it parts from the pairs that are due.

import { commonPrefixLength } from "../../bits/bytes.ts";
import { EMPTY, STOP, widthFor } from "../../formats/lz78/layout.ts";
import { counted } from "../../text.ts";
import { type Account, mistake, RIGHT, together, unexplained } from "../account.ts";
import { explainExtraTail } from "../extra_tail.ts";
import { nameByte, quote } from "../wording.ts";
import {
  type Agreement,
  nextCodeAt,
  type Pairs,
  PAIRS_PER_RESET,
  type PairStream,
} from "./pairs.ts";

const STOP_HINT = {
  hint: "End the stream with the pair (0, 0), and clear the bit buffer after each write.",
};
const UNKNOWN = unexplained("Nothing known accounts for the pairs from where they first differ.");

/**
 * Judges the STOP pair at `position`; undefined if its code is not there. Its symbol may be cut
 * short, and whatever follows its code in the last byte counts as padding.
 */
export function judgeStop(
  stream: PairStream,
  position: number,
  width: number,
): Account | undefined {
  const codeEnd = position + width;
  if (codeEnd > stream.bitLength || stream.code(position, width) !== STOP) return undefined;
  const end = Math.min(Math.ceil((codeEnd + 8) / 8), stream.raw.length);
  const symbol = stream.bits(codeEnd, Math.max(8 * (end - 1) - codeEnd, 0));
  const extra = explainExtraTail(stream.raw.subarray(end));
  // Before other bytes, a shortened pair cannot be told from a wrong one.
  if (symbol === 0 || extra.cost > 0) return extra;
  return mistake("last-byte", 9, "The STOP pair's symbol is not 0.", STOP_HINT);
}

/** What their pairs decode to, and the verdict on their STOP pair. */
function decode(
  stream: PairStream,
  widthAt: (pair: number) => number,
  most: number,
): { bytes: Uint8Array; stop: Account } | undefined {
  const bytes = new Uint8Array(most);
  const starts = new Uint32Array(Math.min(most, PAIRS_PER_RESET) + 3);
  const lengths = new Uint32Array(starts.length);
  let size = 0;
  for (let pair = 0, position = 0; position < stream.bitLength; pair++) {
    const width = widthAt(pair);
    const code = stream.code(position, width);
    if (code === STOP) {
      const stop = judgeStop(stream, position, width);
      return stop && { bytes: bytes.subarray(0, size), stop };
    }
    const next = nextCodeAt(pair);
    if (code < EMPTY || code >= next || size + lengths[code] >= most) break;
    starts[next] = size;
    lengths[next] = lengths[code] + 1;
    for (let i = 0; i < lengths[code]; i++) bytes[size++] = bytes[starts[code] + i];
    bytes[size++] = stream.byte(position + width);
    position += width + 8;
  }
  return undefined;
}

function holdsInOrder(longer: Uint8Array, shorter: Uint8Array): boolean {
  let found = 0;
  for (let i = 0; i < longer.length; i++) if (longer[i] === shorter[found]) found++;
  return found === shorter.length;
}

/** Compares what the output decodes to with the input. */
function explainDecoded(
  input: Uint8Array,
  decoded: Uint8Array,
  inLastPhrase: boolean,
): Account {
  const same = commonPrefixLength(input, decoded);
  const surplus = decoded.length - input.length;
  if (surplus > 0 && same === input.length) {
    const extra = surplus === 1 ? nameByte(decoded[same]) : quote(decoded.subarray(same));
    const message = `The output decodes to the input and ${
      counted(surplus, "byte")
    } more: ${extra}.`;
    return mistake("extra-symbol", 4, message);
  }
  if (surplus > 0 && surplus <= 2 + input.length / 8 && holdsInOrder(decoded, input)) {
    const message = `The output decodes to the input with ${counted(surplus, "byte")} added, ` +
      `first ${nameByte(decoded[same])} at offset ${same}.`;
    return mistake("extra-symbol", 10, message);
  }
  if (inLastPhrase) {
    const message = "The input stops inside a phrase, and the pair written for it is not its " +
      "parent's code and its last byte.";
    return mistake("partial-phrase", 12, message);
  }
  if (same === decoded.length && surplus < 0) {
    if (same === 0) {
      return mistake("missing-tail", 10, "The output is the encoding of an empty input.", {
        hint: "Check that the input is opened for reading only, since opening it for writing " +
          "can empty it, and that it has not already been read to its end.",
      });
    }
    const message = `The output holds only the first ${same} of the input's ${input.length} ` +
      `bytes. The next one is ${nameByte(input[same])}.`;
    const signed = input[same] === 0xff ? " In a signed char, 0xFF equals EOF." : "";
    return mistake("missing-tail", 10, message, {
      hint: `Look at how the end of the input is found.${signed}`,
    });
  }
  return unexplained(
    same === input.length
      ? "The output decodes to the input, but its phrases are not the longest that the " +
        "dictionary holds."
      : `The output is a valid stream, but decodes to other bytes from input byte ${same} on.`,
  );
}

/** `laterWidth` is the width of the pairs from `matched` on, where it is not the one that is due. */
export function explainEnding(
  input: Uint8Array,
  pairs: Pairs,
  stream: PairStream,
  { matched, position, widths }: Agreement,
  laterWidth?: number,
): Account {
  const width = laterWidth ?? pairs.widths[matched];
  const bitsLeft = stream.bitLength - position;
  const stop = judgeStop(stream, position, width);
  const inLastPhrase = pairs.endsInPhrase && matched === pairs.count - 1;
  if (matched === pairs.count && stop) return stop;
  if (inLastPhrase && stop) {
    const phrase = quote(input.subarray(pairs.starts[matched]));
    const message = `The input stops inside a phrase, and that phrase, ${phrase}, was dropped.`;
    return together(mistake("partial-phrase", 4, message), stop);
  }
  if (bitsLeft < width + (matched < pairs.count ? 8 : 0) && !stop) {
    const what = matched === pairs.count
      ? "after the last phrase, without a whole STOP code"
      : `after ${matched} of its ${counted(pairs.count, "pair")}, with no STOP code`;
    return mistake("missing-tail", matched === pairs.count ? 4 : 6, `The output ends ${what}.`, {
      hint: "After the last phrase, write the pair (0, 0), then flush the bit buffer.",
    });
  }

  const widthAt = (pair: number) =>
    pair < matched ? widths[pair] : laterWidth ?? widthFor(nextCodeAt(pair));
  const decoded = decode(stream, widthAt, 2 * input.length + (1 << 16));
  // A decoding that stops among the matched pairs has misread a code too narrow for its value.
  if (decoded && !(decoded.bytes.length < pairs.starts[matched])) {
    const fault = explainDecoded(input, decoded.bytes, inLastPhrase);
    // In noise, a few zero bits pass for a STOP code.
    const isChance = decoded.stop.cost > 8 && matched < 3;
    if (!isChance) return together(fault, fault.mistakes.length > 0 ? decoded.stop : RIGHT);
  }
  if (matched === pairs.count && matched > 0 && bitsLeft < width + 16) {
    return mistake("last-byte", 9, "Every phrase is right, but the STOP code is not 0.", STOP_HINT);
  }
  return UNKNOWN;
}
