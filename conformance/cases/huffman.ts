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
    valid("three-weights", "tree", "abbcccc", "With no ties, the lighter tree always has bit 0."),
    valid("abracadabra", "tree", ABRACADABRA, "Ties go to the tree with the smallest byte value."),
    valid("count-300", "tree", "a".repeat(300) + "b", "A weight passes 255."),
    valid("exactly-8-bits", "padding", "aaaaabbb", "The codes fill one byte, so no other follows."),
    valid(
      "pad-looks-like-data",
      "padding",
      "baa",
      "The five pad bits would decode as five more of b.",
    ),
    valid(
      "9-bit-codes",
      "long-codes",
      chainOfDepth(9),
      "The longest codes take two bytes in the table.",
    ),
    valid(
      "17-bit-codes",
      "long-codes",
      chainOfDepth(17),
      "The longest codes do not fit in 16 bits.",
    ),
    valid(
      "33-bit-codes",
      "long-codes",
      fibonacciRuns(34),
      "The longest codes do not fit in 32 bits.",
    ),
    valid("one-byte", "lone-symbol", "a", "The tree is one leaf."),
    valid("only-nul", "lone-symbol", "\0".repeat(20), "Each byte still takes one bit."),
    ...AWKWARD_BYTES,
    ALL_BYTES,
    ...LONG_INPUTS,
    emptyCase("There is no tree, and the table has no entries."),

    versionOne(
      "4846541a010b00000000000000b7f9ea17 " + "050061010062030363040764040f720201 " + "96f316",
    ),
    readable(
      "255-bit-codes",
      risingBytes(256),
      encodeWithCodes(risingBytes(256), CHAIN),
      "Any whole tree will do, even the deepest.",
    ),
    ...commonReadable(FILE),

    ...commonInvalid(FILE, PREAMBLE_SIZE),
    ...preambleInvalid(FILE),
    invalid(
      "cut-in-table",
      "truncated",
      FILE.slice(0, FIRST_ENTRY + 2),
      "The first entry lacks its code.",
    ),
    invalid(
      "257-entries",
      "corrupt",
      patched(FILE, PREAMBLE_SIZE, [1, 1]),
      "There are only 256 byte values.",
    ),
    invalid(
      "no-entries",
      "corrupt",
      patched(FILE, PREAMBLE_SIZE, [0]),
      "Bytes are due, but none has a code.",
    ),
    invalid(
      "more-entries-than-bytes",
      "corrupt",
      withCodes("a", "0", "1"),
      "One byte cannot have two values.",
    ),
    invalid(
      "byte-twice",
      "corrupt",
      patched(FILE, FIRST_ENTRY, [98]),
      "Entries must rise by byte value.",
    ),
    invalid(
      "code-begins-another",
      "corrupt",
      withCodes("abc", "0", "01", "11"),
      "The code of a begins that of b.",
    ),
    invalid("unused-code", "corrupt", withCodes("ab", "0", "10"), "The tree has no leaf at 11."),
    invalid(
      "code-of-no-bits",
      "corrupt",
      withCodes("aaa", ""),
      "A lone byte value must have the code 0.",
    ),
    invalid(
      "lone-symbol-bit-1",
      "corrupt",
      flipped(encode(latin1("aaa")), -1, 2),
      "The bit 1 is no byte's code.",
    ),
    invalid(
      "swapped-codes",
      "corrupt",
      flipped(encode(latin1("ab")), -1, 3),
      "The bits decode to ba, which only the CRC-32 shows.",
    ),
  ],
};
