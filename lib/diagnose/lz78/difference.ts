import { startsWith, viewOf } from "../../bits/bytes.ts";
import { HEADER_SIZE } from "../../formats/lz78/layout.ts";
import { differenceAtEnd } from "../extra_tail.ts";
import { bitText, firstDifferentBit } from "../raw_bits.ts";
import type { FirstDifference } from "../types.ts";
import { contrast, hex, nameByte, quote } from "../wording.ts";
import { judgeStop } from "./ending.ts";
import { follow, nextCodeAt, type Pairs, PairStream } from "./pairs.ts";

export function nameMagic(magic: Uint8Array): string {
  return `0x${viewOf(magic).getUint32(0, true).toString(16).toUpperCase().padStart(8, "0")}`;
}

export function findHeaderDifference(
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

/** Undefined if the pairs conform. */
export function findPairDifference(
  input: Uint8Array,
  pairs: Pairs,
  expectedStream: Uint8Array,
  output: Uint8Array,
): FirstDifference | undefined {
  const [due, found] = [expectedStream, output].map((bytes) => bytes.subarray(HEADER_SIZE));
  const stream = new PairStream(found);
  const { matched, position } = follow(pairs, stream);
  const width = pairs.widths[matched];
  const isStop = matched === pairs.count;
  const stop = isStop ? judgeStop(stream, position, width) : undefined;
  if (stop?.cost === 0) return undefined;
  if (stop && found.length > due.length) {
    const rule = "The stream ends with the byte that holds the STOP pair's last bit.";
    return differenceAtEnd(output, expectedStream.length, rule);
  }

  const [expected, actual] = [due, found].map((bytes) =>
    `${bitText(bytes, position, width)} ${bitText(bytes, position + width, 8)}`.trim()
  );
  const values = position + width + 8 > stream.bitLength
    ? ""
    : `, which is (${stream.code(position, width)}, ${nameByte(stream.byte(position + width))})`;
  const common = {
    offset: HEADER_SIZE + Math.floor(firstDifferentBit(due, found) / 8),
    expected,
    actual,
  };
  const widthRule = `The next free code is ${nextCodeAt(matched)}, so a code takes ${width} bits.`;
  if (isStop) {
    return {
      ...common,
      field: "stop",
      message: `The STOP pair: ${contrast(expected, actual)}${values}.`,
      rule: `The last phrase is followed by the pair (0, 0). ${widthRule}`,
    };
  }
  const inputOffset = pairs.starts[matched];
  const phrase = quote(input.subarray(inputOffset, pairs.starts[matched + 1]));
  const what = pairs.endsInPhrase && matched === pairs.count - 1
    ? "A phrase that the input stops inside is written as its parent's code and its last byte"
    : "A pair is the code of the longest known phrase and the byte after it";
  return {
    ...common,
    field: "pair",
    inputOffset,
    message: `Pair ${matched + 1}, (${pairs.codes[matched]}, ${nameByte(pairs.bytes[matched])}), ` +
      `for ${phrase} at input byte ${inputOffset}: ${contrast(expected, actual)}${values}.`,
    rule: `${what}, both low bit first. ${widthRule}`,
  };
}
