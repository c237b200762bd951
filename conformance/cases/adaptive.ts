import { latin1 } from "../../lib/bits/bytes.ts";
import { encode } from "../../lib/formats/adaptive/reference_encoder.ts";
import { noise } from "../../lib/suite/recipe.ts";
import {
  ABRACADABRA,
  ALL_BYTES,
  AWKWARD_BYTES,
  emptyCase,
  NO_BYTES,
  TEXT,
  trailingBytes,
} from "./common.ts";
import { flipped, invalid, readable, type SuiteSource, valid } from "./source.ts";

const FILE = encode(ABRACADABRA);

// A program that rebuilds its tree for every symbol is slow, so these inputs stay small.
export const adaptive: SuiteSource = {
  rules: {
    "eof": "The symbol 256 ends the stream, and the bits after it are padding.",
    "update": "A symbol's weight grows by one after its code is written.",
    "heap-ties": "Ties fall as the format's array heap lets them.",
    "long-codes": "The code of a byte not yet seen may have up to 256 bits.",
  },
  cases: [
    valid("one-byte", "eof", "a", "The byte and EOF share the file's only byte."),
    valid("aaa", "update", "aaa", "The weight of a meets that of EOF, and then passes it."),
    valid("overtaking", "update", "aaabbbbbaaaa", "Each byte in turn becomes the heavier."),
    valid("count-300", "update", "a".repeat(300) + "b", "A weight passes 255."),
    valid(
      "abracadabra",
      "eof",
      ABRACADABRA,
      "The code of EOF ends on a byte boundary, so no byte follows.",
    ),
    valid("abba", "heap-ties", "abba", "The leaves of a, b and EOF tie."),
    valid("round-robin", "heap-ties", "abcd".repeat(8), "Every symbol makes or breaks a tie."),
    valid("256-bit-code", "long-codes", "\xff", "At the start, no leaf lies deeper than 0xFF."),
    valid("noise-500", "long-codes", [noise(6, 500)], "New bytes keep arriving, at many depths."),
    ...AWKWARD_BYTES,
    ALL_BYTES,
    TEXT,
    emptyCase("The code of EOF is the whole file."),

    readable(
      "pad-bits-set",
      "a",
      flipped(encode(latin1("a")), -1, 0x01),
      "Pad bits may hold anything.",
    ),
    trailingBytes(FILE),

    NO_BYTES,
    invalid("cut-last-byte", "truncated", FILE.slice(0, -1), "The file ends before EOF does."),
    invalid(
      "cut-in-code",
      "truncated",
      encode(latin1("\0")).slice(0, 1),
      "The file ends inside its first code.",
    ),
  ],
};
