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
import {
  ABRACADABRA,
  ALL_BYTES,
  AWKWARD_BYTES,
  commonInvalid,
  commonReadable,
  emptyCase,
  LONG_INPUTS,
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
    valid("abab", "pairs", "abab", "The third pair extends the phrase a."),
    valid("abracadabra", "pairs", ABRACADABRA, "Several phrases share one parent."),
    valid("long-run", "pairs", [run(97, 50_000)], "Phrases grow past 255 bytes."),
    valid("abc", "code-width", "abc", "The third code is the first of three bits."),
    valid(
      "alphabet",
      "code-width",
      "abcdefghijklmnopqrstuvwxyz",
      "The width grows at codes 4, 8 and 16.",
    ),
    valid("aba", "last-phrase", "aba", "The last a is a known phrase, and is written as (1, a)."),
    valid(
      "aaaaaaaa",
      "last-phrase",
      "aaaaaaaa",
      "The last phrase, aa, is written with its parent's code.",
    ),
    valid("ends-in-nul", "last-phrase", "\0a\0", "The last pair has a zero byte, and is not STOP."),
    valid(
      "stop-widens",
      "stop",
      risingBytes(254),
      "STOP is the first code of nine bits, which costs a byte.",
    ),
    valid(
      "last-phrase-widens-stop",
      "stop",
      concatBytes([risingBytes(253), Uint8Array.of(7)]),
      "The last phrase's pair takes a code too, and so widens STOP.",
    ),
    valid("abcde", "padding", "abcde", "The pairs fill eight bytes, so no other follows."),
    valid("ab", "padding", "ab", "Seven bits are left over, and must still be written."),
    valid(
      "nearly-full",
      "reset",
      noiseOfPairs(PAIRS_TO_FILL - 1),
      "One code is left, so STOP has 16 bits.",
    ),
    valid(
      "just-full",
      "reset",
      noiseOfPairs(PAIRS_TO_FILL),
      "The last pair fills the dictionary, so STOP has 2 bits.",
    ),
    valid(
      "last-phrase-fills",
      "reset",
      noiseOfPairs(PAIRS_TO_FILL - 1, 1),
      "The unfinished phrase's pair fills the dictionary.",
    ),
    valid(
      "past-full",
      "reset",
      noiseOfPairs(PAIRS_TO_FILL, 2000),
      "The phrases from before the reset are gone after it.",
    ),
    valid(
      "many-resets",
      "reset",
      [noise(3, 1_200_000, 48, 64)],
      "The dictionary fills six times.",
    ),
    ...AWKWARD_BYTES,
    ALL_BYTES,
    ...LONG_INPUTS,
    emptyCase("The header and the STOP pair are the whole file."),

    readable(
      "old-magic",
      ABRACADABRA,
      patched(FILE, 0, MAGICS[1]),
      "Earlier years used 0x8BADBEEF.",
    ),
    readable(
      "header-padding-set",
      ABRACADABRA,
      patched(FILE, 6, [0xfe, 0x7f]),
      "A C struct's padding may hold anything.",
    ),
    readable(
      "stop-symbol-cut",
      ABRACADABRA,
      FILE.slice(0, -1),
      "Some encoders drop their last, unfilled byte.",
    ),
    readable(
      "stop-symbol-missing",
      "abcde",
      encode(latin1("abcde")).slice(0, -1),
      "The file ends with STOP's code.",
    ),
    readable(
      "phrase-twice",
      "aaaa",
      fileOfCodes(1, 1, 3, 0),
      "An encoder need not use the longest phrase.",
    ),
    ...commonReadable(FILE),

    ...commonInvalid(FILE, HEADER_SIZE),
    invalid(
      "big-endian-magic",
      "wrong-format",
      patched(FILE, 0, MAGICS[0].toReversed()),
      "The magic number is the wrong way round.",
    ),
    invalid(
      "cut-before-stop",
      "truncated",
      fileOfCodes(1, 2, 3, 4, 5, 6),
      "Six pairs fill eight bytes, and no STOP follows.",
    ),
    invalid(
      "cut-in-pair",
      "truncated",
      FILE.slice(0, HEADER_SIZE + 2),
      "The second pair has its code, but not all of its byte.",
    ),
    invalid(
      "first-code-undefined",
      "corrupt",
      flipped(FILE, HEADER_SIZE, 2),
      "The first pair names code 3.",
    ),
    invalid(
      "next-free-code",
      "corrupt",
      fileOfCodes(1, 3, 0),
      "Unlike in LZW, a pair cannot name the code that it defines.",
    ),
  ],
};
