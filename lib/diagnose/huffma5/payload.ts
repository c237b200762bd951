// Accounts for what follows the header.

import { equalBytes, startsWith } from "../../bits/bytes.ts";
import { codedBits } from "../../coding/huffman_tree.ts";
import { counted } from "../../text.ts";
import { CAUSES, effectOf, type Misreading, MISREADINGS } from "../misreadings.ts";
import { type Account, lowestCost, mistake, RIGHT, together, unexplained } from "../account.ts";
import { explainExtraTail } from "../extra_tail.ts";
import { bitAt } from "../raw_bits.ts";
import { CODE_LIMITS, explainByKnownCodes } from "./known_codes.ts";
import { CodedInput } from "./coded_input.ts";
import { explainByUnknownCode, LEAST_RECOVERY_COST } from "./unknown_codes.ts";

/** Past this cost, the rarer accounts are worth their time. */
const DOUBTFUL = 9;

function explainNoPayload(bits: number, payload: Uint8Array): Account[] {
  const none = mistake(
    "no-payload",
    3,
    `The header is followed by none of the ${counted(bits, "bit")} of codes.`,
  );
  if (payload.length > 0) {
    const extra = explainExtraTail(payload);
    // An empty flush or a newline, where the codes would have taken more.
    return bits > 8 * payload.length && extra.cost <= 4 ? [together(none, extra)] : [];
  }
  const unflushed = "The codes fill less than a byte, and that byte was never written.";
  return bits < 8 ? [none, mistake("missing-tail", 4, unflushed)] : [none];
}

/** The counts are right, but the second pass saw other bytes than the first. */
function explainSecondPass(coded: CodedInput, payload: Uint8Array): Account[] {
  const paths = coded.paths();
  return (Object.keys(CAUSES) as Misreading[]).flatMap((name) => {
    const seen = MISREADINGS[name](coded.bytes);
    if (seen.length >= coded.bytes.length || payload.length < 2) return [];
    if (!equalBytes(new CodedInput(seen, coded.treeCounts).pack(paths), payload)) return [];
    const [what, hint] = CAUSES[name];
    const message = `The header counts ${counted(coded.bytes.length, "byte")}, but only ` +
      `${seen.length} are coded. It fits this cause, in the second pass alone: ${what}.`;
    const id = effectOf(name) === "stops" ? "missing-tail" : "symbols-skipped";
    return [mistake(id, DOUBTFUL, message, { hint })];
  });
}

/** Each code is shifted in above the waiting bits, and what passes the top of the word is lost. */
function explainFullAccumulator(coded: CodedInput, payload: Uint8Array): Account[] {
  const paths = coded.paths();
  if (payload.length !== Math.ceil(codedBits(coded.counts, paths) / 8)) return [];
  return CODE_LIMITS.flatMap((limit) => {
    let position = 0;
    let lost = 0;
    for (const byte of coded.bytes) {
      const path = paths[byte]!;
      const room = limit - position % 8;
      for (let i = 0; i < path.length; i++) {
        const due = path.charCodeAt(i) & 1;
        if (bitAt(payload, position++) !== (i < room ? due : 0)) return [];
        if (i >= room) lost += due;
      }
    }
    const message = `A code loses the bits that do not fit in ${limit} beside those waiting.`;
    return lost > 1 ? [mistake("long-code", 7, message)] : [];
  });
}

function describeUnknown(bits: number, payload: Uint8Array): Account {
  if (payload.length > 8 && payload.subarray(0, -2).every((byte) => (byte | 1) === 0x31)) {
    return unexplained("The codes are written as the characters 0 and 1, not packed into bytes.");
  }
  const due = Math.ceil(bits / 8);
  const size = payload.length === due
    ? "They have the right length."
    : `They take ${counted(payload.length, "byte")}, where any optimal code takes ${due}.`;
  return unexplained(`Nothing known accounts for the coded bits after the header. ${size}`);
}

export function explainPayload(coded: CodedInput, payload: Uint8Array): Account[] {
  const bits = codedBits(coded.counts, coded.paths());
  if (payload.length === 0) return bits === 0 ? [RIGHT] : explainNoPayload(bits, payload);
  if (coded.bytes.length === 0) return [explainExtraTail(payload)];

  const found = [...explainNoPayload(bits, payload), ...explainByKnownCodes(coded, payload)];
  if (lowestCost(found) > LEAST_RECOVERY_COST) {
    found.push(...explainByUnknownCode(coded, payload, lowestCost(found)));
  }
  if (lowestCost(found) > DOUBTFUL && bits > 0) {
    found.push(...explainFullAccumulator(coded, payload));
    if (8 * payload.length < bits) found.push(...explainSecondPass(coded, payload));
    if (startsWith(payload, Uint8Array.of(1, 0, 0, 0)) && 8 * payload.length >= bits + 32) {
      const message = "The table has a 257th count, of 1: the end of file was counted as a symbol.";
      found.push(mistake("wrong-counts", 12, message));
    }
  }
  return found.length > 0 ? found : [describeUnknown(bits, payload)];
}
