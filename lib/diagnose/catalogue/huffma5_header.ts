// Mistakes that show in a HUFFMA5 encoder's header.

import { commonPrefixLength, latin1, startsWith, viewOf } from "../../bits/bytes.ts";
import { COOKIES } from "../../formats/huffma5/layout.ts";
import { counted, quotedBytes, someOf } from "../../text.ts";
import { countsOf, headerSizeOf, type Huffma5Mistakes } from "../huffma5/mistaken_encoder.ts";
import { endOfText, nameByte } from "../wording.ts";
import type { Coded, Example, KnownMistake } from "./known_mistake.ts";
import { WRONG_READINGS } from "./reading.ts";

type CatalogueEntry = KnownMistake<Huffma5Mistakes>;

const TABLE_SIZE = 256 * 4;
const LONGEST_COOKIE = 20;

/** The counts that stand in the output, read as the options would write them. */
function countsIn(output: Uint8Array, options: Huffma5Mistakes): number[] | undefined {
  const { cookie = COOKIES[0], bigEndian, countSize, tableLength } = options;
  if (countSize || tableLength !== undefined || output.length < headerSizeOf(options)) {
    return undefined;
  }
  const view = viewOf(output);
  return Array.from(
    { length: 256 },
    (_, byte) => view.getUint32(cookie.length + 4 * byte, !bigEndian),
  );
}

const WRONG_COUNTS = {
  id: "wrong-counts",
  summary: "writes counts that are not the input's",
  message: "The header's counts are not the input's.",
  hint: "Look at the loop that reads and counts: read raw bytes, test for the end before using " +
    "one, and index a zeroed table of 32-bit counts with an unsigned value.",
  isOutsideCodes: true,
  rarity: 1,
  describe({ input, output, bytes, options, fits }: Example<Huffma5Mistakes>) {
    const truth = countsOf(input);
    const [made, found] = [bytes, output].map((file) =>
      countsIn(file, options)?.flatMap((count, byte) =>
        count === truth[byte] ? [] : [`${nameByte(byte)} has ${count}, not ${truth[byte]}`]
      ) ?? []
    );
    const listed = someOf(made.length > 0 ? made : found, 5, "; ");
    return { message: `The header's counts are not the input's${listed && `: ${listed}`}.${fits}` };
  },
};

/** Mistakes of the table itself, each with the count that it gives a byte. */
const MISCOUNTS: Record<string, Huffma5Mistakes["miscount"]> = {
  "every count is 0": () => 0,
  "only the low 8 bits of each count are kept": (truth, byte) => truth[byte] & 0xff,
  "only the low 16 bits of each count are kept": (truth, byte) => truth[byte] & 0xffff,
  "each count goes through a signed char": (truth, byte) => truth[byte] << 24 >> 24 >>> 0,
  "each count goes through a signed short": (truth, byte) => truth[byte] << 16 >> 16 >>> 0,
  "the table runs from -128 to 127, as a signed char does": (truth, byte) => truth[byte ^ 0x80],
  "each byte loses its top bit": (truth, byte) =>
    byte < 0x80 ? truth[byte] + truth[byte + 0x80] : 0,
  "each byte is counted as the absolute value of a signed char": (truth, byte) =>
    byte > 0x80 ? 0 : truth[byte] + (byte % 0x80 ? truth[256 - byte] : 0),
  "each byte is counted twice": (truth, byte) => 2 * truth[byte],
  "the counts start at 1": (truth, byte) => truth[byte] + 1,
  "the first of each byte is not counted": (truth, byte) => Math.max(truth[byte] - 1, 0),
};

/** The output's own counts. Even a table that was never zeroed is largely small numbers. */
function ownCounts(
  { fed, options, bytes }: Coded<Huffma5Mistakes>,
  output: Uint8Array,
): Huffma5Mistakes[] {
  const counts = countsIn(output, options);
  const agreed = commonPrefixLength(bytes, output);
  if (!counts || agreed < headerSizeOf(options) - TABLE_SIZE || agreed >= headerSizeOf(options)) {
    return [];
  }
  if (counts.filter((count) => count <= 2 * fed.length + 1).length < 64) return [];
  return [true, false].map((isTreeMiscounted) => ({
    miscount: (_, byte) => counts[byte],
    isTreeMiscounted,
  }));
}

const WRONG_TABLE = {
  id: "wrong-counts",
  message: "The header does not hold 256 counts of 4 bytes.",
  isOutsideCodes: true,
  rarity: 4,
};

function countMistakes(cookieSize: number): CatalogueEntry[] {
  return [
    {
      id: "big-endian",
      summary: "writes numbers high byte first",
      message: "The counts are written high byte first.",
      hint: "Write the low byte first. Java's DataOutputStream and ByteBuffer, htonl, and " +
        'Python\'s to_bytes without "little" all write the high byte first.',
      isOutsideCodes: true,
      options: { bigEndian: true },
    },
    ...[8, 2, 1].map((countSize) => ({
      ...WRONG_TABLE,
      how: `each count takes ${counted(countSize, "byte")}`,
      howHint: "Write each count from a 32-bit type: long and size_t are often 8 bytes.",
      options: { countSize },
    })),
    ...[127, 128, 255, 257].map((tableLength) => ({
      ...WRONG_TABLE,
      how: `it holds ${tableLength}`,
      howHint: "Write one count for each byte value from 0 to 255, and none for the end of file.",
      options: { tableLength },
    })),
    {
      ...WRONG_TABLE,
      message: "The counts are written as decimal text.",
      hint: "Write each count's 4 bytes, with fwrite or write and not with printf or <<.",
      looseness: 4,
      rewrite(bytes, { input, output = bytes }) {
        const table = output.subarray(
          cookieSize - (output[cookieSize - 1] ? 1 : 0),
          4 * TABLE_SIZE,
        );
        const text = String.fromCharCode(...table.subarray(0, endOfText(table, 0)));
        return text.replace(/\D/g, "").startsWith(countsOf(input).join("")) ? output : bytes;
      },
    },
    ...WRONG_READINGS.map(({ misread, how, howHint }) => ({
      ...WRONG_COUNTS,
      how,
      howHint,
      misread,
    })),
    ...Object.entries(MISCOUNTS).flatMap(([how, miscount]) =>
      [false, true].map((isTreeMiscounted) => ({
        ...WRONG_COUNTS,
        how,
        options: { miscount, isTreeMiscounted },
      }))
    ),
    { ...WRONG_COUNTS, looseness: 4, options: { miscount: undefined }, infer: ownCounts },
    {
      ...WRONG_COUNTS,
      message: "The header's counts are right for the bytes up to 0x7f, and wrong for some above.",
      hint: "In a signed char, the bytes above 0x7f are negative. Hold each byte in an unsigned " +
        "char wherever it is compared or used as an index.",
      isOutsideCodes: false,
      looseness: 2,
      rarity: 10,
      // A program that mishandles these bytes may build any tree, so its codes are left open.
      rewrite(bytes, { input, output = bytes }) {
        const inTable = commonPrefixLength(bytes, output) - cookieSize;
        const isHigh = inTable >= TABLE_SIZE / 2 &&
          inTable < Math.min(TABLE_SIZE, output.length - cookieSize);
        return isHigh && input.some((byte) => byte > 0x7f) ? output : bytes;
      },
    },
  ];
}

/** Whatever stands before the right counts, or in the cookie's place if it starts as one does. */
function ownCookies(
  { options, bytes }: Coded<Huffma5Mistakes>,
  output: Uint8Array,
  due: Uint8Array,
): Huffma5Mistakes[] {
  const table = bytes.subarray(due.length, headerSizeOf({ ...options, cookie: due }));
  const hasStem = startsWith(output, due.subarray(0, 4)) || startsWith(output, latin1("huff"));
  const isEmpty = table.every((byte) => byte === 0);
  // Text beside the right cookie is another mistake.
  const isStray = (size: number) =>
    size > due.length + 1 &&
    [0, size - due.length].some((at) => startsWith(output.subarray(at), due));
  return [due.length, ...Array(LONGEST_COOKIE + 1).keys()].filter((size) => !isStray(size)).filter((
    size,
  ) =>
    startsWith(output.subarray(size), table)
      ? hasStem || !isEmpty || output.length === size + table.length
      : hasStem && size === due.length
  ).map((size) => ({ cookie: output.subarray(0, size) }));
}

/** The counts are left out as well. */
export const NO_HEADER: CatalogueEntry = {
  id: "wrong-cookie",
  summary: "gets the start of the header wrong, or leaves the header out",
  message: "It writes no header: the output starts with the codes.",
  hint: "Before the first code, write the cookie and then the 256 counts.",
  rarity: 3,
  leastCodes: 4,
  options: { cookie: new Uint8Array(0), tableLength: 0 },
};

export function headerMistakes(due: Uint8Array): CatalogueEntry[] {
  const wrongCookie = {
    id: "wrong-cookie",
    message: "The cookie is wrong.",
    hint: "Check the constant that starts the header, and how many of its bytes are written. " +
      "printf, << and strlen all leave out a string's NUL.",
    isOutsideCodes: true,
  };
  const stem = String.fromCharCode(...due.subarray(0, -1));
  return [
    { ...wrongCookie, message: "The cookie has no NUL.", options: { cookie: latin1(stem) } },
    {
      ...wrongCookie,
      message: "The cookie ends in a newline, not a NUL.",
      options: { cookie: latin1(`${stem}\n`) },
    },
    {
      ...wrongCookie,
      message: "The counts have no cookie before them.",
      options: { cookie: latin1("") },
    },
    NO_HEADER,
    {
      ...wrongCookie,
      looseness: 1,
      rarity: 1.5,
      options: { cookie: undefined },
      infer: (coded, output) => ownCookies(coded, output, due),
      describe: ({ options }) => ({
        message: `The cookie is ${quotedBytes(options.cookie!)}; it must be ${quotedBytes(due)}.`,
      }),
    },
    ...countMistakes(due.length),
  ];
}
