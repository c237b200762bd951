import { latin1 } from "../../lib/bits/bytes.ts";
import { HEADER_SIZE } from "../../lib/formats/lzw/layout.ts";
import { encode, encodeWithCodes } from "../../lib/formats/lzw/reference_encoder.ts";
import { noise } from "../../lib/suite/recipe.ts";
import {
  ABRACADABRA,
  ALL_BYTES,
  AWKWARD_BYTES,
  commonInvalid,
  emptyCase,
  LONG_INPUTS,
  LZW_PHRASES,
  LZW_RULE_TEXTS,
  preambleInvalid,
  textPastFull,
  trailingBytes,
  versionOne,
} from "./common.ts";
import { invalid, readable, type SuiteSource, valid } from "./source.ts";

const FILE = encode(ABRACADABRA);

function withCodes(text: string, alphabet: string, ...codes: number[]): Uint8Array {
  return encodeWithCodes(latin1(text), latin1(alphabet), codes);
}

export const lzw: SuiteSource = {
  rules: {
    "alphabet": "The dictionary starts as the input's distinct bytes, in rising order.",
    ...LZW_RULE_TEXTS,
    "full-dictionary": "A full dictionary goes back to the alphabet, and so goes on adapting.",
  },
  cases: [
    valid("one-byte", "alphabet", "a", "An input of one byte, which is the whole alphabet."),
    valid("cba", "alphabet", "cba", "An input whose bytes first appear in falling order."),
    ...LZW_PHRASES,
    valid(
      "changes-when-full",
      "full-dictionary",
      [noise(7, 100_000), noise(8, 150_000, 97, 2)],
      "Random bytes that fill the dictionary, then data that shrinks only with new phrases.",
    ),
    textPastFull("full-dictionary", 360_000),
    valid(
      "many-resets",
      "full-dictionary",
      [noise(3, 1_200_000, 48, 64)],
      "An input that fills the dictionary eight times.",
    ),
    ...AWKWARD_BYTES,
    ALL_BYTES,
    ...LONG_INPUTS,
    emptyCase("Empty input, which has no alphabet and no codes."),

    versionOne(
      "4c5a571a010b00000000000000b7f9ea17 " +
        "0000000000000000000000001e00040000000000000000000000000000000000 " +
        "000001000400000002000000030005000700",
    ),
    readable(
      "no-phrases",
      "abab",
      withCodes("abab", "ab", 0, 1, 0, 1),
      "A valid file whose codes are all single bytes.",
    ),
    readable(
      "unused-letter",
      "aaa",
      withCodes("aaa", "ab", 0, 2),
      "A valid file whose alphabet holds a byte that never occurs.",
    ),
    trailingBytes(FILE),

    ...commonInvalid(FILE, HEADER_SIZE),
    ...preambleInvalid(FILE),
    invalid(
      "no-alphabet",
      "corrupt",
      withCodes("a", "", 0),
      "Refusing a file that has a code, but no alphabet.",
    ),
    invalid(
      "first-code-undefined",
      "corrupt",
      withCodes("aa", "a", 1),
      "Refusing a file whose first code is outside the alphabet.",
    ),
    invalid(
      "code-undefined",
      "corrupt",
      withCodes("aaa", "a", 0, 2),
      "Refusing a file whose second code is not yet defined.",
    ),
    invalid(
      "phrase-too-long",
      "corrupt",
      withCodes("aa", "a", 0, 1),
      "Refusing a file whose codes make three bytes where its header says two.",
    ),
    invalid(
      "swapped-codes",
      "corrupt",
      withCodes("ab", "ab", 1, 0),
      "Refusing a file with two codes swapped, which only its CRC-32 shows.",
    ),
  ],
};
