import { BitWriter } from "../../lib/bits/bit_writer.ts";
import { concatBytes, latin1 } from "../../lib/bits/bytes.ts";
import { Trie } from "../../lib/coding/trie.ts";
import {
  EMPTY,
  FIRST_FREE,
  HEADER_SIZE,
  LIMIT,
  MAGICS,
  widthFor,
} from "../../lib/formats/lz78/layout.ts";
import { encode } from "../../lib/formats/lz78/reference_encoder.ts";
import { bytesOfRecipe, noise, type Recipe, run } from "../../lib/suite/recipe.ts";
import { blockSizedEncodings } from "./blocks.ts";
import {
  ABRACADABRA,
  ALL_BYTES,
  AWKWARD_BYTES,
  commonInvalid,
  commonReadable,
  emptyCase,
  LONG_INPUTS,
  textPastFull,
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
const PAIRS_TO_FILL = LIMIT - FIRST_FREE;

/** Noise that makes exactly this many pairs, and then `extra` bytes more. */
function noiseOfPairs(pairs: number, extra = 0): Recipe {
  const bytes = bytesOfRecipe([noise(78, 3 * pairs)]);
  const trie = new Trie();
  let length = 0;
  for (let phrase = EMPTY; trie.size < pairs; length++) {
    const longer = trie.child(phrase, bytes[length]);
    if (longer === undefined) trie.add(phrase, bytes[length], FIRST_FREE + trie.size);
    phrase = longer ?? EMPTY;
  }
  return [noise(78, length + extra)];
}

/** A file of pairs with these codes, each with the byte a. */
function fileOfCodes(...codes: number[]): Uint8Array {
  const writer = new BitWriter();
  codes.forEach((code, i) => {
    writer.writeBits(code, widthFor(FIRST_FREE + i));
    writer.writeBits(code && 97, 8);
  });
  return concatBytes([FILE.slice(0, HEADER_SIZE), writer.finish()]);
}

export const lz78: SuiteSource = {
  rules: {
    "header": "The header is the magic number, the input's mode and two zero bytes.",
    "pairs": "A pair is a phrase's code and the next byte, each low bit first.",
    "code-width": "A code has as many bits as the next free code.",
    "last-phrase": "Input that stops inside a phrase ends with that phrase's own pair.",
    "stop": "The pair (0, 0) ends the stream, at the width then in force.",
    "padding": "Zeros fill the last byte, if it needs them.",
    "reset": "The dictionary is emptied when the next free code reaches 65535.",
  },
  cases: [
    valid("one-byte", "header", "a", "The simplest file with a pair in it."),
    valid("abab", "pairs", "abab", "A pair that extends an earlier phrase."),
    valid("abracadabra", "pairs", ABRACADABRA, "Several phrases that extend the same one."),
    valid(
      "long-run",
      "pairs",
      [run(97, 50_000)],
      "Phrases of over 256 bytes, from a run of 50,000 equal bytes.",
    ),
    valid("abc", "code-width", "abc", "The step from codes of two bits to codes of three."),
    valid(
      "alphabet",
      "code-width",
      "abcdefghijklmnopqrstuvwxyz",
      "The width of codes as the next free code reaches 4, 8 and 16.",
    ),
    valid("aba", "last-phrase", "aba", "An input that ends with a known phrase of one byte."),
    valid(
      "aaaaaaaa",
      "last-phrase",
      "aaaaaaaa",
      "An input that ends with a known phrase of two bytes.",
    ),
    valid(
      "ends-in-nul",
      "last-phrase",
      "\0a\0",
      "An input that ends with a known phrase whose byte is NUL.",
    ),
    valid(
      "stop-widens",
      "stop",
      risingBytes(254),
      "An input after which STOP is the first code of nine bits.",
    ),
    valid(
      "last-phrase-widens-stop",
      "stop",
      concatBytes([risingBytes(253), Uint8Array.of(7)]),
      "An input that ends with a known phrase, whose pair makes STOP a bit wider.",
    ),
    valid("abcde", "padding", "abcde", "Pairs that fill exactly eight bytes."),
    valid("ab", "padding", "ab", "Pairs that end seven bits into a byte."),
    valid(
      "nearly-full",
      "reset",
      noiseOfPairs(PAIRS_TO_FILL - 1),
      "An input that ends one code before the dictionary is full.",
    ),
    valid(
      "just-full",
      "reset",
      noiseOfPairs(PAIRS_TO_FILL),
      "An input whose last pair fills the dictionary.",
    ),
    valid(
      "last-phrase-fills",
      "reset",
      noiseOfPairs(PAIRS_TO_FILL - 1, 1),
      "An input that ends with a known phrase, whose pair fills the dictionary.",
    ),
    valid(
      "past-full",
      "reset",
      noiseOfPairs(PAIRS_TO_FILL, 2000),
      "Random bytes that fill the dictionary, and go on after it is emptied.",
    ),
    textPastFull("reset", 420_000),
    valid(
      "many-resets",
      "reset",
      [noise(3, 1_200_000, 48, 64)],
      "An input that fills the dictionary six times.",
    ),
    ...AWKWARD_BYTES,
    ALL_BYTES,
    ...LONG_INPUTS,
    ...blockSizedEncodings("lz78", HEADER_SIZE),
    emptyCase("Empty input, whose encoding is the header and the STOP pair."),

    readable(
      "old-magic",
      ABRACADABRA,
      patched(FILE, 0, MAGICS[1]),
      "A valid file with the older magic number, 0x8BADBEEF.",
    ),
    readable(
      "header-padding-set",
      ABRACADABRA,
      patched(FILE, 6, [0xfe, 0x7f]),
      "A valid file whose two spare header bytes are not zero.",
    ),
    readable(
      "stop-symbol-cut",
      ABRACADABRA,
      FILE.slice(0, -1),
      "A file that ends inside the STOP pair's byte, as some encoders write it.",
    ),
    readable(
      "stop-symbol-missing",
      "abcde",
      encode(latin1("abcde")).slice(0, -1),
      "A file that ends right after STOP's code, as some encoders write it.",
    ),
    readable(
      "phrase-twice",
      "aaaa",
      fileOfCodes(1, 1, 3, 0),
      "A valid file that defines the same phrase twice.",
    ),
    ...commonReadable(FILE),

    ...commonInvalid(FILE, HEADER_SIZE),
    invalid(
      "big-endian-magic",
      "wrong-format",
      patched(FILE, 0, MAGICS[0].toReversed()),
      "Refusing a file whose magic number has its bytes reversed.",
    ),
    invalid(
      "cut-before-stop",
      "truncated",
      fileOfCodes(1, 2, 3, 4, 5, 6),
      "Refusing a file of six whole pairs and no STOP.",
    ),
    invalid(
      "cut-in-pair",
      "truncated",
      FILE.slice(0, HEADER_SIZE + 2),
      "Refusing a file that ends inside its second pair.",
    ),
    invalid(
      "first-code-undefined",
      "corrupt",
      flipped(FILE, HEADER_SIZE, 2),
      "Refusing a file whose first pair has the undefined code 3.",
    ),
    invalid(
      "next-free-code",
      "corrupt",
      fileOfCodes(1, 3, 0),
      "Refusing a file in which a pair uses the code that it defines.",
    ),
  ],
};
