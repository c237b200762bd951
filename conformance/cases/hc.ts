import { latin1 } from "../../lib/bits/bytes.ts";
import { HEADER_SIZE, LENGTH_OFFSET, TABLE_OFFSET } from "../../lib/formats/hc/layout.ts";
import { encode, packCodes, wrapStream } from "../../lib/formats/hc/reference_encoder.ts";
import { noise, run } from "../../lib/suite/recipe.ts";
import {
  ABRACADABRA,
  ALL_BYTES,
  AWKWARD_BYTES,
  commonInvalid,
  commonReadable,
  emptyCase,
  LONG_INPUTS,
  LZW_PHRASES,
  LZW_RULE_TEXTS,
} from "./common.ts";
import { flipped, invalid, patched, readable, type SuiteSource, valid } from "./source.ts";

const FILE = encode(ABRACADABRA);
/** A first stage that never uses a phrase. */
const SINGLE_BYTES = packCodes([...ABRACADABRA]);

function withEveryLength(length: number): Uint8Array {
  return wrapStream(SINGLE_BYTES, new Uint8Array(256).fill(length));
}

export const hc: SuiteSource = {
  rules: {
    ...LZW_RULE_TEXTS,
    "full-dictionary": "Once code 4095 is taken, the dictionary stays as it is.",
    "code-lengths": "Lengths come from the two-queue method, and codes from the lengths.",
    "spare-byte": "Each stage writes floor(bits ÷ 8) + 1 bytes.",
  },
  cases: [
    ...LZW_PHRASES,
    valid(
      "past-full",
      "full-dictionary",
      [noise(4, 6000), noise(4, 6000), run(97, 100)],
      "The second half uses phrases up to the last, and adds none.",
    ),
    valid(
      "far-past-full",
      "full-dictionary",
      [noise(5, 1_100_000, 97, 16)],
      "The full dictionary serves for a megabyte.",
    ),
    valid(
      "only-one-nul",
      "code-lengths",
      "\0",
      "The LZW stream has one byte value, whose length is 1.",
    ),
    valid("aba", "code-lengths", "aba", "A merged tree ties with a leaf, and is taken first."),
    valid("one-byte", "spare-byte", "a", "Neither stage ends on a byte boundary."),
    valid("ab", "spare-byte", "ab", "Both stages end on a byte boundary, and gain a zero byte."),
    ...AWKWARD_BYTES,
    ALL_BYTES,
    ...LONG_INPUTS,
    emptyCase("The LZW stream is one zero byte."),

    readable(
      "no-phrases",
      ABRACADABRA,
      wrapStream(SINGLE_BYTES),
      "An encoder may stop using new phrases early.",
    ),
    readable(
      "unused-codes",
      ABRACADABRA,
      withEveryLength(9),
      "Half of the nine-bit codes belong to no byte.",
    ),
    readable(
      "31-bit-codes",
      ABRACADABRA,
      withEveryLength(31),
      "Every code has the greatest length allowed.",
    ),
    ...commonReadable(FILE),

    ...commonInvalid(FILE, HEADER_SIZE),
    invalid("cut-in-codes", "truncated", FILE.slice(0, -2), "The last codes are missing."),
    invalid(
      "cut-spare-byte",
      "truncated",
      encode(latin1("ab")).slice(0, -1),
      "Every code is there, but the zero byte after them is not.",
    ),
    invalid(
      "largest-length",
      "truncated",
      patched(FILE, LENGTH_OFFSET, new Array(8).fill(0xff)),
      "A decoder must not set aside the 2^64 − 1 bytes that the header claims.",
    ),
    invalid(
      "length-32",
      "corrupt",
      patched(withEveryLength(9), TABLE_OFFSET + 255, [32]),
      "No length may pass 31.",
    ),
    invalid(
      "too-many-codes",
      "corrupt",
      patched(FILE, TABLE_OFFSET + 255, [31]),
      "The other lengths leave no code free for byte 255.",
    ),
    invalid(
      "no-codes",
      "corrupt",
      patched(FILE, TABLE_OFFSET, new Uint8Array(256)),
      "Symbols are due, but every length is 0.",
    ),
    invalid(
      "unused-code-sent",
      "corrupt",
      flipped(withEveryLength(9), HEADER_SIZE, 1),
      "The first bit starts no byte's code.",
    ),
    invalid(
      "first-code-undefined",
      "corrupt",
      wrapStream(packCodes([256])),
      "The first LZW code must be a single byte.",
    ),
    invalid(
      "code-undefined",
      "corrupt",
      wrapStream(packCodes([97, 257])),
      "The second LZW code can be 256 at most.",
    ),
  ],
};
