import { concatBytes, latin1 } from "../../lib/bits/bytes.ts";
import { COOKIE_SIZE, HEADER_SIZE } from "../../lib/formats/huffma5/layout.ts";
import { encode } from "../../lib/formats/huffma5/reference_encoder.ts";
import { fibonacciRuns, run } from "../../lib/suite/recipe.ts";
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
      "Text mode would take this count for a line end.",
    ),
    valid("count-200", "counts", "a".repeat(200) + "b", "This count is negative as a signed char."),
    valid("count-300", "counts", "a".repeat(300) + "b", "This count needs its second byte."),
    valid(
      "count-70000",
      "counts",
      [run(97, 70_000), run(98, 1)],
      "This count needs its third byte.",
    ),
    valid(
      "aabbb",
      "absent-bytes",
      "aabbb",
      "Leaves of weight 0 would make these one-bit codes longer.",
    ),
    valid("ab", "tie-leaves", "ab", "The two leaves tie, and a comes out first."),
    valid("ba", "tie-leaves", "ba", "The byte value decides, and not the order in the input."),
    valid("cba", "tie-leaves", "cba", "Of three equal leaves, the largest is left for last."),
    valid(
      "subtree-first",
      "tie-leaf-subtree",
      "abbccc",
      "The subtree of a and b precedes the leaf c.",
    ),
    valid(
      "leaf-first",
      "tie-leaf-subtree",
      "aaabcc",
      "The leaf a precedes the subtree of b and c.",
    ),
    valid(
      "smallest-on-left",
      "tie-leaf-subtree",
      "aabbbc",
      "The subtree precedes b by a, its left child.",
    ),
    valid(
      "smallest-on-right",
      "tie-leaf-subtree",
      "abbbcc",
      "The subtree precedes b by a, its right child.",
    ),
    valid("abcd", "tie-subtrees", "abcd", "The subtree of a and b precedes that of c and d."),
    valid(
      "smallest-deep",
      "tie-subtrees",
      "abbccddz",
      "The subtree with a comes first, though it holds z too.",
    ),
    valid("7f-80", "unsigned-order", "\x7f\x80", "As a signed char, 0x80 would come before 0x7F."),
    valid(
      "high-in-subtree",
      "unsigned-order",
      "aaab\xe9\xe9",
      "The subtree's smallest byte is b, not 0xE9.",
    ),
    valid(
      "three-weights",
      "left-right",
      "abbcccc",
      "With no ties, the lighter tree always has bit 1.",
    ),
    valid(
      "one-rare-first",
      "bit-order",
      "baaaaaaaa",
      "The first code lands in bit 0 of the first byte.",
    ),
    valid(
      "code-across-bytes",
      "bit-order",
      "cccccccabb",
      "The code of a starts in bit 7 and ends in the next byte.",
    ),
    valid("exactly-8-bits", "padding", "aaaaabbb", "The codes fill one byte, so no other follows."),
    valid(
      "one-bit-over",
      "padding",
      "aaaaaabbb",
      "One bit is left over, and must still be written.",
    ),
    valid(
      "pad-looks-like-data",
      "padding",
      "baa",
      "The five pad bits would decode as five more of a.",
    ),
    valid("9-bit-codes", "long-codes", chainOfDepth(9), "The longest codes do not fit in a byte."),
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
    ...AWKWARD_BYTES,
    ALL_BYTES,
    {
      ...valid("abracadabra", "tie-leaves", ABRACADABRA, "Two kinds of tie in one tree."),
      rules: ["tie-leaves", "tie-leaf-subtree"],
    },
    ...LONG_INPUTS,
    emptyCase("There is no tree, and the header is the whole file.", ["implied"]),
    valid(
      "one-byte",
      "lone-symbol",
      "a",
      "The tree is one leaf, and the header is the whole file.",
      ["implied"],
    ),
    valid("only-nul", "lone-symbol", "\0".repeat(20), "The count alone says how many to write.", [
      "implied",
    ]),

    ...[..."N1234"].map((year) =>
      readable(
        `cookie-huffma${year.toLowerCase()}`,
        ABRACADABRA,
        patched(FILE, 6, latin1(year)),
        `Another year's cookie is HUFFMA${year}.`,
      )
    ),
    readable(
      "joined-streams",
      "abracadabrazzaab",
      concatBytes([FILE, ...["", "zz", "aab"].map((text) => encode(latin1(text)))]),
      "Four streams end to end, two of them a header alone, decode as one.",
    ),
    ...commonReadable(FILE),

    ...commonInvalid(FILE, HEADER_SIZE),
    invalid(
      "cookie-huffma6",
      "wrong-format",
      patched(FILE, 6, latin1("6")),
      "No year had this cookie.",
    ),
    invalid(
      "cookie-without-nul",
      "wrong-format",
      patched(FILE, 7, [10]),
      "The eighth byte must be zero.",
    ),
    invalid(
      "saved-as-utf-16",
      "wrong-format",
      Uint8Array.from([0xff, 0xfe, ...Array.from(FILE).flatMap((byte) => [byte, 0])]),
      "PowerShell's > has put a zero after every byte.",
    ),
    invalid("cut-last-byte", "truncated", FILE.slice(0, -1), "The counts call for one byte more."),
    invalid(
      "cut-second-stream",
      "truncated",
      concatBytes([FILE, FILE.slice(0, 5)]),
      "A second cookie starts, and stops.",
    ),
    invalid(
      "huge-count",
      "truncated",
      patched(FILE, COUNT_OF_A + 3, [0xf0]),
      "Three bytes cannot hold four billion codes.",
    ),
    invalid(
      "counts-over-limit",
      "corrupt",
      patched(FILE, COUNT_OF_A, MOST),
      "The counts add up to more than 2^32 − 1.",
    ),
    invalid(
      "counts-contradicted",
      "corrupt",
      flipped(encode(latin1("aab")), -1, 1),
      "The bits decode to bab, but the header counts a twice.",
    ),
    invalid(
      "too-few-symbols",
      "corrupt",
      patched(FILE, HEADER_SIZE, [0, 0, 0]),
      "The payload has the right size, but holds six codes where eleven are due.",
    ),
  ],
};
