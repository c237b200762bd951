import { quotedBytes } from "../../text.ts";
import { concatBytes, equalBytes, viewOf } from "../../bits/bytes.ts";
import { COOKIE_SIZE } from "../../formats/huffma5/layout.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import { runSteps } from "../../formats/run.ts";
import { huffma5 } from "../../formats/table.ts";
import { pathsFor } from "./mistaken_code.ts";
import { headerSizeOf } from "./mistaken_encoder.ts";
import { bitText, firstDifferentBit } from "../raw_bits.ts";
import type { FirstDifference } from "../types.ts";
import { contrast, differenceAtEnd, hex, nameByte } from "../wording.ts";

const CODE_RULE = "The lighter tree comes out first (on a tie, the one with the smallest byte) " +
  "and gets bit 1. Codes are written root edge first, and fill each byte from bit 0.";

/** Where `output` first parts from the encoding of `input`; undefined if it does not. */
export function findDifference(
  input: Uint8Array,
  output: Uint8Array,
  cookie: Uint8Array,
): FirstDifference | undefined {
  const usual = runSteps((source) => huffma5.encode(source, {}), input).output;
  const expected = concatBytes([cookie, usual.subarray(COOKIE_SIZE)]);
  if (equalBytes(output, expected)) return undefined;
  const cookieSize = cookie.length;
  const bit = firstDifferentBit(expected, output);
  const offset = Math.floor(bit / 8);
  const headerSize = headerSizeOf({ cookie });
  if (offset === expected.length) {
    const rule = offset === headerSize
      ? "An input of fewer than two distinct bytes is the header alone."
      : "The stream ends with the byte that holds the last code's last bit.";
    return differenceAtEnd(output, offset, rule);
  }

  if (offset < cookieSize) {
    const [due, found] = [expected, output].map((bytes) => bytes.subarray(0, cookieSize));
    return {
      offset,
      field: "magic",
      expected: hex(due),
      actual: hex(found),
      message: `The cookie: expected ${quotedBytes(due)}, found ${
        found.length ? quotedBytes(found) : "nothing"
      }.`,
      rule: "The stream starts with the cookie and a zero byte.",
    };
  }

  if (offset < headerSize) {
    const byte = offset - cookieSize >> 2;
    const start = cookieSize + 4 * byte;
    const [due, found] = [expected, output].map((bytes) => bytes.subarray(start, start + 4));
    const [dueCount, foundCount] = [due, found]
      .map((field) => field.length === 4 ? viewOf(field).getUint32(0, true) : undefined);
    const value = foundCount === undefined ? "" : `, which is ${foundCount}`;
    return {
      offset,
      field: "count",
      expected: hex(due),
      actual: hex(found),
      message: `The count of ${nameByte(byte)}, ${dueCount}: ${
        contrast(hex(due), hex(found))
      }${value}.`,
      rule: "After the cookie comes the count of each byte value, in 4 bytes, low byte first.",
    };
  }

  const codes = pathsFor(countBytes(input));
  const lengths = codes.map((code) => code?.length ?? 0);
  let start = 8 * headerSize;
  let inputOffset = 0;
  while (inputOffset < input.length && start + lengths[input[inputOffset]] <= bit) {
    start += lengths[input[inputOffset++]];
  }
  const due = codes[input[inputOffset]] ?? bitText(expected, start, 8);
  const actual = bitText(output, start, due.length);
  const common = { offset, expected: due, actual };
  if (inputOffset === input.length) {
    return {
      ...common,
      field: "padding",
      message: `The padding after the last code: ${contrast(due, actual)}.`,
      rule: "The last byte is padded with zeros.",
    };
  }
  return {
    ...common,
    field: "code",
    inputOffset,
    message: `The code of input byte ${inputOffset}, ${nameByte(input[inputOffset])}, from bit ` +
      `${start % 8} of byte ${Math.floor(start / 8)}: ${contrast(due, actual)}.`,
    rule: offset < output.length
      ? CODE_RULE
      : "The header is followed by every input byte's code, and a partly filled byte is written.",
  };
}
