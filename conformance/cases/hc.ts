import { latin1 } from "../../lib/bits/bytes.ts";
import { HEADER_SIZE, LENGTH_OFFSET, TABLE_OFFSET } from "../../lib/formats/hc/layout.ts";
import { encode, packCodes, wrapStream } from "../../lib/formats/hc/reference_encoder.ts";
import { noise, run } from "../../lib/suite/recipe.ts";
import { blockSizedEncodings } from "./blocks.ts";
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
  textPastFull,
} from "./common.ts";
import { flipped, invalid, patched, readable, type SuiteSource, valid } from "./source.ts";

const FILE = encode(ABRACADABRA);
/** An LZW stream that spells `abracadabra` byte by byte. */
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
      "Random bytes that fill the dictionary, and then the same bytes again.",
    ),
    textPastFull("full-dictionary", 30_000),
    valid(
      "far-past-full",
      "full-dictionary",
      [noise(5, 1_100_000, 97, 16)],
      "A megabyte of input after the dictionary is full.",
    ),
    valid(
      "only-one-nul",
      "code-lengths",
      "\0",
      "An input of one NUL, whose LZW stream has only one byte value.",
    ),
    valid("aba", "code-lengths", "aba", "A tie between a merged tree and a leaf."),
    valid(
      "one-byte",
      "spare-byte",
      "a",
      "An input of one byte, for which both stages end inside a byte.",
    ),
    valid(
      "ab",
      "spare-byte",
      "ab",
      "An input for which both stages end exactly at the end of a byte.",
    ),
    ...AWKWARD_BYTES,
    ALL_BYTES,
    ...LONG_INPUTS,
    ...blockSizedEncodings("hc", HEADER_SIZE),
    emptyCase("Empty input, whose LZW stream is one zero byte."),

    readable(
      "no-phrases",
      ABRACADABRA,
      wrapStream(SINGLE_BYTES),
      "A valid file whose LZW codes are all single bytes.",
    ),
    readable(
      "unused-codes",
      ABRACADABRA,
      withEveryLength(9),
      "A valid file in which half of the Huffman codes belong to no byte.",
    ),
    readable(
      "31-bit-codes",
      ABRACADABRA,
      withEveryLength(31),
      "A valid file whose Huffman codes all have 31 bits, the most allowed.",
    ),
    ...commonReadable(FILE),

    ...commonInvalid(FILE, HEADER_SIZE),
    invalid(
      "cut-in-codes",
      "truncated",
      FILE.slice(0, -2),
      "Refusing a file that lacks its last codes.",
    ),
    invalid(
      "cut-spare-byte",
      "truncated",
      encode(latin1("ab")).slice(0, -1),
      "Refusing a file that lacks the zero byte after its codes.",
    ),
    invalid(
      "largest-length",
      "truncated",
      patched(FILE, LENGTH_OFFSET, new Array(8).fill(0xff)),
      "Refusing a short file whose header claims 2^64 − 1 bytes.",
    ),
    invalid(
      "length-32",
      "corrupt",
      patched(withEveryLength(9), TABLE_OFFSET + 255, [32]),
      "Refusing a file with a code length of 32.",
    ),
    invalid(
      "too-many-codes",
      "corrupt",
      patched(FILE, TABLE_OFFSET + 255, [31]),
      "Refusing a file whose code lengths ask for more codes than there are.",
    ),
    invalid(
      "no-codes",
      "corrupt",
      patched(FILE, TABLE_OFFSET, new Uint8Array(256)),
      "Refusing a file that has data, but whose code lengths are all 0.",
    ),
    invalid(
      "unused-code-sent",
      "corrupt",
      flipped(withEveryLength(9), HEADER_SIZE, 1),
      "Refusing a file whose first bits are no byte's code.",
    ),
    invalid(
      "first-code-undefined",
      "corrupt",
      wrapStream(packCodes([256])),
      "Refusing a file whose first LZW code is not a single byte.",
    ),
    invalid(
      "code-undefined",
      "corrupt",
      wrapStream(packCodes([97, 257])),
      "Refusing a file whose second LZW code is not yet defined.",
    ),
  ],
};
