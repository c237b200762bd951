// Compares a payload with the one that some code gives, where only the end may differ.

import { commonPrefixLength, hexByte } from "../../bits/bytes.ts";
import { counted } from "../../text.ts";
import { type Account, mistake, together } from "../account.ts";
import { explainExtraTail, isMessage } from "../extra_tail.ts";
import { differByOneBit, reverseBits } from "../raw_bits.ts";
import type { Packing } from "./packings.ts";

export interface Fit {
  tail: Account;
  /** How many bits agree: the evidence for the code. */
  verified: number;
}

function missingTail(missing: number, usedBits: number): Account {
  if (missing === 1 && usedBits < 8) {
    const bits = counted(usedBits, "bit");
    return mistake("missing-tail", 3, `The last byte, with the final ${bits}, was never written.`);
  }
  const cost = missing === 1 ? 5 : missing < 8 ? 8 : 12;
  return mistake("missing-tail", cost, `The data stops ${counted(missing, "byte")} short.`, {
    hint: "Whole bytes are missing. Look for bytes that are left in a buffer when the program " +
      "exits, and for a loop that ends too soon.",
  });
}

function fitLastByte(due: number, found: number, usedBits: number, raw: number): Fit | undefined {
  const spareBits = 8 - usedBits;
  const wrong = (cost: number, verified: number, how: string): Fit => ({
    tail: mistake("last-byte", cost, `The last byte, ${hexByte(raw)}, ${how}.`),
    verified,
  });
  const bits = counted(usedBits, "bit");
  if ((found & 0xff >> spareBits) === due) {
    const isOnes = found >> usedBits === 0xff >> usedBits;
    return wrong(isOnes ? 4 : 6, usedBits, `has the right ${bits}, but its padding is not zeros`);
  }
  if (found === due << spareBits) return wrong(4, usedBits, `has its ${bits} at the wrong end`);
  if (found === reverseBits(due, usedBits) || found === reverseBits(due, 8)) {
    return wrong(6, usedBits, `has its ${bits} in reverse order`);
  }
  // One bit of a whole byte is damage, and says nothing of the final flush.
  if (spareBits === 0 && differByOneBit(Uint8Array.of(due), Uint8Array.of(found))) return undefined;
  return wrong(9, 0, `does not hold the final ${bits}`);
}

/** `due` is the payload that the code gives, and holds `bits` bits. */
export function fitPayload(
  due: Uint8Array,
  bits: number,
  { bytes, raw }: Packing,
): Fit | undefined {
  const same = commonPrefixLength(due, bytes);
  const verified = 8 * same;
  const usedBits = bits % 8 || 8;
  if (same === due.length) return { tail: explainExtraTail(raw.subarray(same)), verified };
  if (same === bytes.length) return { tail: missingTail(due.length - same, usedBits), verified };

  const rest = raw.subarray(same);
  if (same === due.length - 1) {
    if (same > 0 && isMessage(rest)) {
      return { tail: together(missingTail(1, usedBits), explainExtraTail(rest)), verified };
    }
    const last = fitLastByte(due[same], bytes[same], usedBits, rest[0]);
    if (!last || (rest.length > 1 && verified + last.verified < 8)) return undefined;
    return {
      tail: together(last.tail, explainExtraTail(rest.subarray(1))),
      verified: verified + last.verified,
    };
  }
  // A program that stops early still pads the byte that it is in.
  if (rest.length === 1 && same >= 3) {
    return { tail: { ...missingTail(due.length - bytes.length, 8), cost: 16 }, verified };
  }
  return undefined;
}
