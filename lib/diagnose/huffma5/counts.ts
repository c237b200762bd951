// Says which counts are wrong and, where some misreading of the input gives them, why.

import { countBytes } from "../../formats/reference/stages.ts";
import type { Miscount } from "./mistaken_encoder.ts";
import { CAUSES, effectOf, type Misreading, MISREADINGS } from "../misreadings.ts";
import { type Account, mistake } from "../account.ts";
import { LEAST_TELLING_INPUT } from "../doubt.ts";
import { endOfText, nameByte, some } from "../wording.ts";
import type { Header } from "./header.ts";

const MOST_CAUSES = 3;
const AT_THE_END: readonly Misreading[] = [
  "eof-as-0xff",
  "eof-as-nul",
  "last-byte-twice",
  "newline-added",
];

/** Faults of the table itself, each as the count that it gives a byte. */
export const MISCOUNTS: readonly (readonly [what: string, miscount: Miscount])[] = [
  ["every count is 0, as if nothing had been read when the header was written", () => 0],
  ["only the low 8 bits of each count are kept", (truth, byte) => truth[byte] & 0xff],
  ["only the low 16 bits of each count are kept", (truth, byte) => truth[byte] & 0xffff],
  ["each count went through a signed char", (truth, byte) => truth[byte] << 24 >> 24 >>> 0],
  ["each count went through a signed short", (truth, byte) => truth[byte] << 16 >> 16 >>> 0],
  ["the table runs from -128 to 127, as a signed char does", (truth, byte) => truth[byte ^ 0x80]],
  [
    "each byte lost its top bit",
    (truth, byte) => byte < 0x80 ? truth[byte] + truth[byte + 0x80] : 0,
  ],
  [
    "each byte was counted as the absolute value of a signed char",
    (truth, byte) => byte > 0x80 ? 0 : truth[byte] + (byte % 0x80 ? truth[256 - byte] : 0),
  ],
  ["each byte was counted twice", (truth, byte) => 2 * truth[byte]],
  ["the counts started at 1", (truth, byte) => truth[byte] + 1],
  ["the first of each byte was not counted", (truth, byte) => Math.max(truth[byte] - 1, 0)],
];

interface CountCause {
  what: string;
  hint?: string;
  /** The bytes that the program saw, if not the input's. */
  seen?: Uint8Array;
}

/** The mistakes that give just these counts. Two together are listed only if no one will do. */
function causesOf(
  counts: readonly number[],
  input: Uint8Array,
  truth: readonly number[],
): CountCause[] {
  const single: CountCause[] = [];
  const twoFold: CountCause[] = [];
  for (const name of Object.keys(CAUSES) as Misreading[]) {
    const seen = MISREADINGS[name](input);
    if (seen.length === input.length) continue;
    const [what, hint] = CAUSES[name];
    const seenCounts = countBytes(seen);
    const off = [...counts.keys()].filter((byte) => counts[byte] !== seenCounts[byte]);
    // That nothing was read at all shows a cause only if the first byte is one to stop at.
    if (off.length === 0 && (seen.length > 0 || effectOf(name) === "stops")) {
      single.push({ what, hint, seen });
    }
    if (off.length !== 1 || counts[off[0]] !== seenCounts[off[0]] + 1) continue;
    for (const next of seen.length < input.length ? AT_THE_END : []) {
      const longer = MISREADINGS[next](seen);
      if (longer.length === seen.length || longer.at(-1) !== off[0]) continue;
      twoFold.push({ what: `${what}, and ${CAUSES[next][0]}`, hint, seen: longer });
    }
  }
  for (const [what, miscount] of MISCOUNTS) {
    if (counts.every((count, byte) => count === miscount(truth, byte))) single.push({ what });
  }
  return single.length > 0 ? single : twoFold;
}

/** Accounts for counts that are not the input's, and gives the bytes that they are the counts of. */
export function explainCounts(
  { counts, distance }: Header,
  input: Uint8Array,
  truth: readonly number[],
): { account: Account; seen?: Uint8Array } {
  const differences = counts.flatMap((count, byte) =>
    count === truth[byte] ? [] : [`${nameByte(byte)} has ${count}, not ${truth[byte]}`]
  );

  const causes = causesOf(counts, input, truth);
  const [cause] = causes;
  const isShort = input.length < LEAST_TELLING_INPUT;
  const listed = some(causes.map(({ what }) => what), MOST_CAUSES, "; or ");
  const why = cause && !isShort ? ` It fits this cause: ${listed}.` : "";
  const isDoubtful = cause && (isShort || causes.some(({ hint }) => hint !== cause.hint));
  const account = mistake(
    "wrong-counts",
    cause ? 4 : 8 + Math.min(distance, 60) / 2,
    `The header's counts are not the input's: ${some(differences, 5, "; ")}.${why}`,
    isDoubtful ? { tentative: true } : cause?.hint ? { hint: cause.hint } : {},
  );
  return { account, seen: cause?.seen };
}

/** Whether what follows the cookie is the 256 counts in decimal. */
export function hasCountsAsText(afterCookie: Uint8Array, truth: readonly number[]): boolean {
  const head = afterCookie.subarray(0, 256 * 16);
  const text = String.fromCharCode(...head.subarray(0, endOfText(head, 0)));
  return text.replace(/\D/g, "").startsWith(truth.join(""));
}
