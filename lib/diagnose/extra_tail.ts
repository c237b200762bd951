import { counted } from "../text.ts";
import { type Account, mistake, RIGHT, together } from "./account.ts";
import type { FirstDifference } from "./types.ts";
import { endOfText, hex, quote } from "./wording.ts";

const SHOWN = 8;

export function isMessage(bytes: Uint8Array): boolean {
  return bytes.length > 3 && endOfText(bytes, 0) === bytes.length;
}

function describe(extra: Uint8Array): [cost: number, what: string] {
  const size = counted(extra.length, "byte");
  if (extra.every((byte) => byte === 0)) {
    return extra.length === 1 ? [3, "a spare zero byte"] : [8, `${extra.length} zero bytes`];
  }
  if (/^"(\\r)?\\n"$/.test(quote(extra))) return [4, "a newline"];
  if (isMessage(extra)) return [8, `${size} of text: ${quote(extra)}`];
  const cut = extra.length > SHOWN ? " and so on" : "";
  return [
    Math.min(6 + 4 * extra.length, 24),
    `${size} more: ${hex(extra.subarray(0, SHOWN))}${cut}`,
  ];
}

/** Accounts for the bytes, if any, after a stream's end. */
export function explainExtraTail(extra: Uint8Array): Account {
  if (extra.length === 0) return RIGHT;
  const [cost, what] = describe(extra);
  const message = `After the end of the data, the output has ${what}.`;
  return together(
    mistake("extra-tail", cost, message),
    isMessage(extra)
      ? mistake("stray-text", 0, "The text may be a message meant for stderr.", {
        alternative: true,
      })
      : RIGHT,
  );
}

/** The first difference of an output that is right up to `end`, and goes on. */
export function differenceAtEnd(output: Uint8Array, end: number, rule: string): FirstDifference {
  return {
    offset: end,
    field: "end",
    expected: "",
    actual: hex(output.subarray(end, end + SHOWN)),
    message: `The output should end here, but has ${counted(output.length - end, "more byte")}.`,
    rule,
  };
}
