import { latin1 } from "../../lib/bits/bytes.ts";
import { encode, encodeWithCodes } from "../../lib/formats/huffman/reference_encoder.ts";
import { PREAMBLE_SIZE } from "../../lib/formats/preamble.ts";
import { fibonacciRuns } from "../../lib/suite/recipe.ts";
import {
  ABRACADABRA,
  ALL_BYTES,
  AWKWARD_BYTES,
  chainOfDepth,
  commonInvalid,
  commonReadable,
  emptyCase,
  LONG_INPUTS,
  preambleInvalid,
  versionOne,
} from "./common.ts";
import {
  flipped,
  invalid,
  patched,
  readable,
  risingBytes,
  type SuiteSource,
  valid,
} from "./source.ts";

const FILE = encode(ABRACADABRA);
const FIRST_ENTRY = PREAMBLE_SIZE + 2;

/** A file in which a, b, c, … have these codes. */
function withCodes(text: string, ...codes: string[]): Uint8Array {
  return encodeWithCodes(latin1(text), [...new Array(97).fill(undefined), ...codes]);
}

const CHAIN = Array.from(risingBytes(256), (byte) => "1".repeat(byte) + (byte < 255 ? "0" : ""));

export const huffman: SuiteSource = {
  rules: {
    "tree": "The two lightest trees merge, and the first of them has bit 0.",
    "padding": "Zeros fill the last byte, if it needs them, and are never decoded.",
    "long-codes": "A code may be longer than 8, 16 or 32 bits.",
    "lone-symbol": "The only byte value has the code 0.",
  },
  cases: [
    valid("three-weights", "tree", "abbcccc", "Three byte values whose weights never tie."),
    valid("abracadabra", "tree", ABRACADABRA, "Five byte values, some of whose weights tie."),
    valid("count-300", "tree", "a".repeat(300) + "b", "A weight of over 255."),
    valid("exactly-8-bits", "padding", "aaaaabbb", "Codes that fill exactly one byte."),
    valid(
      "pad-looks-like-data",
      "padding",
      "baa",
      "Five pad bits, each of which looks like a one-bit code.",
    ),
    valid(
      "9-bit-codes",
      "long-codes",
      chainOfDepth(9),
      "Codes of up to 9 bits.",
    ),
    valid(
      "17-bit-codes",
      "long-codes",
      chainOfDepth(17),
      "Codes of up to 17 bits.",
    ),
    valid(
      "33-bit-codes",
      "long-codes",
      fibonacciRuns(34),
      "Codes of up to 33 bits.",
    ),
    valid("one-byte", "lone-symbol", "a", "An input of one byte, whose tree is one leaf."),
    valid(
      "only-nul",
      "lone-symbol",
      "\0".repeat(20),
      "An input of 20 NULs, whose tree is one leaf.",
    ),
    ...AWKWARD_BYTES,
    ALL_BYTES,
    ...LONG_INPUTS,
    emptyCase("Empty input, which has no tree."),

    versionOne(
      "4846541a010b00000000000000b7f9ea17 " + "050061010062030363040764040f720201 " + "96f316",
    ),
    readable(
      "255-bit-codes",
      risingBytes(256),
      encodeWithCodes(risingBytes(256), CHAIN),
      "A valid file with the deepest possible tree.",
    ),
    ...commonReadable(FILE),

    ...commonInvalid(FILE, PREAMBLE_SIZE),
    ...preambleInvalid(FILE),
    invalid(
      "cut-in-table",
      "truncated",
      FILE.slice(0, FIRST_ENTRY + 2),
      "Refusing a file that ends inside its table.",
    ),
    invalid(
      "257-entries",
      "corrupt",
      patched(FILE, PREAMBLE_SIZE, [1, 1]),
      "Refusing a file whose table claims 257 entries.",
    ),
    invalid(
      "no-entries",
      "corrupt",
      patched(FILE, PREAMBLE_SIZE, [0]),
      "Refusing a file that has data, but an empty table.",
    ),
    invalid(
      "more-entries-than-bytes",
      "corrupt",
      withCodes("a", "0", "1"),
      "Refusing a file of one byte whose table has two entries.",
    ),
    invalid(
      "byte-twice",
      "corrupt",
      patched(FILE, FIRST_ENTRY, [98]),
      "Refusing a file whose table lists a byte twice.",
    ),
    invalid(
      "code-begins-another",
      "corrupt",
      withCodes("abc", "0", "01", "11"),
      "Refusing a file in which one code is the start of another.",
    ),
    invalid(
      "unused-code",
      "corrupt",
      withCodes("ab", "0", "10"),
      "Refusing a file whose tree has a branch with no leaf.",
    ),
    invalid(
      "code-of-no-bits",
      "corrupt",
      withCodes("aaa", ""),
      "Refusing a file whose only code has no bits.",
    ),
    invalid(
      "lone-symbol-bit-1",
      "corrupt",
      flipped(encode(latin1("aaa")), -1, 2),
      "Refusing a file that holds the bit 1, where the only code is 0.",
    ),
    invalid(
      "swapped-codes",
      "corrupt",
      flipped(encode(latin1("ab")), -1, 3),
      "Refusing a file with two codes swapped, which only its CRC-32 shows.",
    ),
  ],
};
