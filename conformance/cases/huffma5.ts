import { concatBytes, latin1 } from "../../lib/bits/bytes.ts";
import { COOKIE_SIZE, HEADER_SIZE } from "../../lib/formats/huffma5/layout.ts";
import { encode } from "../../lib/formats/huffma5/reference_encoder.ts";
import { fibonacciRuns, noise, run } from "../../lib/suite/recipe.ts";
import { blockSizedEncodings } from "./blocks.ts";
import {
  ABRACADABRA,
  ALL_BYTES,
  AWKWARD_BYTES,
  chainOfDepth,
  commonInvalid,
  commonReadable,
  emptyCase,
  LONG_INPUTS,
} from "./common.ts";
import { flipped, invalid, patched, readable, type SuiteSource, valid } from "./source.ts";
import { TIE_PATTERNS } from "./tie_patterns.ts";

const FILE = encode(ABRACADABRA);
const COUNT_OF_A = COOKIE_SIZE + 4 * 97;
const MOST = [0xff, 0xff, 0xff, 0xff];

export const huffma5: SuiteSource = {
  rules: {
    "cookie": "The file starts with HUFFMA5 and a zero byte.",
    "counts": "The header holds 256 counts, each as four bytes, lowest first.",
    "absent-bytes": "Only the byte values that occur enter the heap.",
    "tie-leaves": "Of two leaves of equal weight, the smaller byte value comes out first.",
    "tie-leaf-subtree": "A subtree ties with a leaf by the smallest byte value in it.",
    "tie-subtrees": "Two subtrees tie by the smallest byte value in each.",
    "unsigned-order": "Byte values are compared as numbers from 0 to 255.",
    "left-right": "The first tree taken out is the right child, and has bit 1.",
    "bit-order": "Codes go root edge first, and fill each byte from bit 0 upward.",
    "padding": "Zeros fill the last byte, if it needs them, and are never decoded.",
    "long-codes": "A code may be longer than 8, 16 or 32 bits.",
    "lone-symbol": "The code of the only byte value has no bits.",
  },
  cases: [
    valid("aab", "cookie", "aab", "The simplest whole file: two byte values and no tie."),
    valid(
      "count-10",
      "counts",
      "a".repeat(10) + "b",
      "A count of 10, which is also the byte for a line end.",
    ),
    valid(
      "count-200",
      "counts",
      "a".repeat(200) + "b",
      "A count of 200, which sets the top bit of its byte.",
    ),
    valid("count-300", "counts", "a".repeat(300) + "b", "A count of 300, which takes two bytes."),
    valid(
      "count-70000",
      "counts",
      [run(97, 70_000), run(98, 1)],
      "A count of 70,000, which takes three bytes.",
    ),
    valid(
      "counts-like-characters",
      "counts",
      [13, 26, 32, 255].map((count, i) => run(97 + i, count)),
      "Counts of 13, 26, 32 and 255, which are also the bytes CR, Ctrl-Z, space and 0xFF.",
    ),
    valid(
      "aabbb",
      "absent-bytes",
      "aabbb",
      "That only the two byte values that occur get codes.",
    ),
    valid("ab", "tie-leaves", "ab", "A tie between two leaves."),
    valid(
      "ba",
      "tie-leaves",
      "ba",
      "A tie between two leaves, with the larger byte first in the input.",
    ),
    valid("cba", "tie-leaves", "cba", "A tie among three leaves."),
    valid(
      "subtree-first",
      "tie-leaf-subtree",
      "abbccc",
      "A tie between the subtree of a and b, and the leaf c.",
    ),
    valid(
      "leaf-first",
      "tie-leaf-subtree",
      "aaabcc",
      "A tie between the leaf a and the subtree of b and c.",
    ),
    valid(
      "smallest-on-left",
      "tie-leaf-subtree",
      "aabbbc",
      "A tie between a leaf and a subtree whose smallest byte is its left child.",
    ),
    valid(
      "smallest-on-right",
      "tie-leaf-subtree",
      "abbbcc",
      "A tie between a leaf and a subtree whose smallest byte is its right child.",
    ),
    valid(
      "abcd",
      "tie-subtrees",
      "abcd",
      "A tie between the subtree of a and b, and that of c and d.",
    ),
    valid(
      "smallest-deep",
      "tie-subtrees",
      "abbccddz",
      "A tie between two subtrees, one of which holds both the smallest and the largest byte.",
    ),
    ...TIE_PATTERNS,
    valid("7f-80", "unsigned-order", "\x7f\x80", "A tie between the bytes 0x7F and 0x80."),
    valid(
      "high-in-subtree",
      "unsigned-order",
      "aaab\xe9\xe9",
      "A tie between a leaf and a subtree that holds the byte 0xE9.",
    ),
    valid(
      "three-weights",
      "left-right",
      "abbcccc",
      "Which child gets bit 1, in a tree with no ties.",
    ),
    valid(
      "one-rare-first",
      "bit-order",
      "baaaaaaaa",
      "Which bit of the first byte holds the first code.",
    ),
    valid(
      "code-across-bytes",
      "bit-order",
      "cccccccabb",
      "A code that starts in one byte and ends in the next.",
    ),
    valid("exactly-8-bits", "padding", "aaaaabbb", "Codes that fill exactly one byte."),
    valid(
      "one-bit-over",
      "padding",
      "aaaaaabbb",
      "Codes that fill one byte and one more bit.",
    ),
    valid(
      "pad-looks-like-data",
      "padding",
      "baa",
      "Five pad bits, each of which looks like the code of a.",
    ),
    valid("9-bit-codes", "long-codes", chainOfDepth(9), "Codes of up to 9 bits."),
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
    ...AWKWARD_BYTES,
    ALL_BYTES,
    {
      ...valid("abracadabra", "tie-leaves", ABRACADABRA, "Two kinds of tie in one tree."),
      rules: ["tie-leaves", "tie-leaf-subtree"],
    },
    ...LONG_INPUTS,
    ...blockSizedEncodings("huffma5", HEADER_SIZE),
    valid(
      "codes-fill-block",
      "long-input",
      // Sixteen letters of nearly equal counts all get codes of four bits.
      [noise(9, 8192, 97, 16)],
      "Codes that fill a block of 4,096 bytes to its last bit.",
      ["block"],
    ),
    emptyCase("Empty input, whose encoding is the header alone.", ["implied"]),
    valid(
      "one-byte",
      "lone-symbol",
      "a",
      "An input of one byte, whose encoding is the header alone.",
      ["implied"],
    ),
    valid(
      "only-nul",
      "lone-symbol",
      "\0".repeat(20),
      "An input of 20 NULs, whose encoding is the header alone.",
      [
        "implied",
      ],
    ),

    ...[..."N1234"].map((year) =>
      readable(
        `cookie-huffma${year.toLowerCase()}`,
        ABRACADABRA,
        patched(FILE, 6, latin1(year)),
        `A valid file with another year's cookie, HUFFMA${year}.`,
      )
    ),
    readable(
      "joined-streams",
      "abracadabrazzaab",
      concatBytes([FILE, ...["", "zz", "aab"].map((text) => encode(latin1(text)))]),
      "Four valid files joined end to end, two of them a header alone.",
    ),
    ...commonReadable(FILE),

    ...commonInvalid(FILE, HEADER_SIZE),
    invalid(
      "cookie-huffma6",
      "wrong-format",
      patched(FILE, 6, latin1("6")),
      "Refusing a file with the cookie HUFFMA6.",
    ),
    invalid(
      "cookie-without-nul",
      "wrong-format",
      patched(FILE, 7, [10]),
      "Refusing a file whose cookie does not end in a zero byte.",
    ),
    invalid(
      "saved-as-utf-16",
      "wrong-format",
      Uint8Array.from([0xff, 0xfe, ...Array.from(FILE).flatMap((byte) => [byte, 0])]),
      "Refusing a file that was saved as UTF-16, as PowerShell's > does.",
    ),
    invalid(
      "cut-last-byte",
      "truncated",
      FILE.slice(0, -1),
      "Refusing a file that lacks its last byte.",
    ),
    invalid(
      "cut-second-stream",
      "truncated",
      concatBytes([FILE, FILE.slice(0, 5)]),
      "Refusing a whole file that is followed by part of a second cookie.",
    ),
    invalid(
      "huge-count",
      "truncated",
      patched(FILE, COUNT_OF_A + 3, [0xf0]),
      "Refusing a short file whose header counts four billion bytes.",
    ),
    invalid(
      "counts-over-limit",
      "corrupt",
      patched(FILE, COUNT_OF_A, MOST),
      "Refusing a file whose counts add up to more than 2^32 − 1.",
    ),
    invalid(
      "counts-contradicted",
      "corrupt",
      flipped(encode(latin1("aab")), -1, 1),
      "Refusing a file that decodes to bab while its header counts a twice.",
    ),
    invalid(
      "too-few-symbols",
      "corrupt",
      patched(FILE, HEADER_SIZE, [0, 0, 0]),
      "Refusing a file of the right size that holds only six of its eleven codes.",
    ),
  ],
};
