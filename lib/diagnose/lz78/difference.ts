import { quotedBytes } from "../../text.ts";
import { equalBytes, startsWith, viewOf } from "../../bits/bytes.ts";
import { HEADER_SIZE, STOP, widthFor } from "../../formats/lz78/layout.ts";
import { runSteps } from "../../formats/run.ts";
import { lz78 } from "../../formats/table.ts";
import { bitText, firstDifferentBit, numberAt } from "../raw_bits.ts";
import type { FirstDifference } from "../types.ts";
import { contrast, differenceAtEnd, hex, nameByte } from "../wording.ts";
import { pairAt } from "./inference.ts";
import { endsAlike } from "./mistaken_encoder.ts";

function nameMagic(magic: Uint8Array): string {
  return `0x${viewOf(magic).getUint32(0, true).toString(16).toUpperCase().padStart(8, "0")}`;
}

function findHeaderDifference(
  output: Uint8Array,
  magics: readonly Uint8Array[],
): FirstDifference | undefined {
  if (!magics.some((magic) => startsWith(output, magic))) {
    const [expected, actual] = [hex(magics[0]), hex(output.subarray(0, 4))];
    return {
      offset: Math.max(...magics.map((magic) => firstDifferentBit(magic, output) >> 3)),
      field: "magic",
      expected,
      actual,
      message: `The magic number: ${contrast(expected, actual)}.`,
      rule: `The stream starts with ${magics.map(nameMagic).join(" or ")}, low byte first.`,
    };
  }
  if (output.length >= HEADER_SIZE) return undefined;
  return {
    offset: output.length,
    field: "header",
    expected: "a4 81 00 00",
    actual: hex(output.subarray(4)),
    message: "The output ends inside the header.",
    rule: "The magic number is followed by 2 bytes of mode and 2 of padding.",
  };
}

function findPairDifference(input: Uint8Array, output: Uint8Array): FirstDifference | undefined {
  const stream = runSteps((source) => lz78.encode(source, {}), input).output;
  const [due, found] = [stream, output].map((bytes) => bytes.subarray(HEADER_SIZE));
  if (equalBytes(due, found)) return undefined;
  const bit = firstDifferentBit(due, found);
  const { code, byte, nextCode, index, position, start, end, partial } = pairAt(input, bit);
  const width = widthFor(nextCode);
  if (code === STOP && bit >= position + width && found.length > due.length) {
    const rule = "The stream ends with the byte that holds the STOP pair's last bit.";
    return differenceAtEnd(output, stream.length, rule);
  }
  if (code === STOP && endsAlike({ bytes: due, stopEnd: position + width }, found)) {
    return undefined;
  }

  const [expected, actual] = [due, found].map((bytes) =>
    `${bitText(bytes, position, width)} ${bitText(bytes, position + width, 8)}`.trim()
  );
  const values = position + width + 8 > 8 * found.length
    ? ""
    : `, which is (${numberAt(found, position, width)}, ${
      nameByte(numberAt(found, position + width, 8))
    })`;
  const common = { offset: HEADER_SIZE + Math.floor(bit / 8), expected, actual };
  const widthRule = `The next free code is ${nextCode}, so a code takes ${width} bits.`;
  if (code === STOP) {
    return {
      ...common,
      field: "stop",
      message: `The STOP pair: ${contrast(expected, actual)}${values}.`,
      rule: `The last phrase is followed by the pair (0, 0). ${widthRule}`,
    };
  }
  const what = partial
    ? "A phrase that the input stops inside is written as its parent's code and its last byte"
    : "A pair is the code of the longest known phrase and the byte after it";
  return {
    ...common,
    field: "pair",
    inputOffset: start,
    message:
      `Pair ${index + 1}, (${code}, ${nameByte(byte)}), for ${
        quotedBytes(input.subarray(start, end))
      } ` +
      `at input byte ${start}: ${contrast(expected, actual)}${values}.`,
    rule: `${what}, both low bit first. ${widthRule}`,
  };
}

/** Where `output` first breaks the format; undefined if it conforms. */
export function findDifference(
  input: Uint8Array,
  output: Uint8Array,
  magics: readonly Uint8Array[],
): FirstDifference | undefined {
  return findHeaderDifference(output, magics) ?? findPairDifference(input, output);
}
