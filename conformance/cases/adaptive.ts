import { latin1 } from "../../lib/bits/bytes.ts";
import { encode } from "../../lib/formats/adaptive/reference_encoder.ts";
import { noise } from "../../lib/suite/recipe.ts";
import { encodingOfOneBlock } from "./blocks.ts";
import {
  ABRACADABRA,
  ALL_BYTES,
  AWKWARD_BYTES,
  emptyCase,
  NO_BYTES,
  SHORT_TEXTS,
  textCase,
  trailingBytes,
} from "./common.ts";
import { flipped, invalid, readable, type SuiteSource, valid } from "./source.ts";

const FILE = encode(ABRACADABRA);

// The usual program rebuilds its tree for every byte, at about 2 ms each, so long inputs are few.
export const adaptive: SuiteSource = {
  rules: {
    "eof": "The symbol 256 ends the stream, and the bits after it are padding.",
    "update": "A symbol's weight grows by one after its code is written.",
    "heap-ties": "Ties fall as the format's array heap lets them.",
    "long-codes": "The code of a byte not yet seen may have up to 256 bits.",
  },
  cases: [
    valid(
      "one-byte",
      "eof",
      "a",
      "An input of one byte, whose code shares a byte with that of EOF.",
    ),
    valid("aaa", "update", "aaa", "A weight that reaches that of EOF, and then passes it."),
    valid(
      "overtaking",
      "update",
      "aaabbbbbaaaa",
      "Two byte values that take turns to be the heavier.",
    ),
    valid("count-300", "update", "a".repeat(300) + "b", "A weight of over 255."),
    valid(
      "abracadabra",
      "eof",
      ABRACADABRA,
      "An input after which the code of EOF ends exactly at the end of a byte.",
    ),
    valid("abba", "heap-ties", "abba", "A tie among the leaves of a, b and EOF."),
    valid(
      "round-robin",
      "heap-ties",
      "abcd".repeat(8),
      "An input in which every byte makes or breaks a tie.",
    ),
    valid(
      "256-bit-code",
      "long-codes",
      "\xff",
      "The longest code there is: the 256 bits of 0xFF at the start.",
    ),
    valid(
      "noise-500",
      "long-codes",
      [noise(6, 500)],
      "500 random bytes, many of them new and so with long codes.",
    ),
    ...AWKWARD_BYTES,
    ALL_BYTES,
    ...SHORT_TEXTS,
    // These two stand in for the block-sized inputs of the other formats.
    textCase(8191, ["block"]),
    textCase(8192, ["block"]),
    encodingOfOneBlock("adaptive"),
    emptyCase("Empty input, whose encoding is the code of EOF."),

    readable(
      "pad-bits-set",
      "a",
      flipped(encode(latin1("a")), -1, 0x01),
      "A valid file whose pad bits are not all zero.",
    ),
    trailingBytes(FILE),

    NO_BYTES,
    invalid(
      "cut-last-byte",
      "truncated",
      FILE.slice(0, -1),
      "Refusing a file that lacks its last byte.",
    ),
    invalid(
      "cut-in-code",
      "truncated",
      encode(latin1("\0")).slice(0, 1),
      "Refusing a file that ends inside its first code.",
    ),
  ],
};
