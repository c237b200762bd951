// Finds the right pairs at other widths, with no list of wrong rules: each pair shows its own.

import { widthFor } from "../../formats/lz78/layout.ts";
import { counted } from "../../text.ts";
import { type Account, mistake } from "../account.ts";
import { WIDTH_RULES } from "./pair_faults.ts";
import { type Agreement, nextCodeAt, type Pairs, type PairStream } from "./pairs.ts";

const WIDEST = 32;
/** How many widths are tried without getting any further, before giving up. */
const PATIENCE = 1500;

/** The width to try next: the likely ones, then all. */
function widthToTry(attempt: number, due: number, dueBefore: number, before: number): number {
  if (attempt === 0) return before === dueBefore ? due : before;
  if (attempt === 1) return before + due - dueBefore;
  return attempt === 2 ? due : attempt - 3;
}

/** Follows the pairs as far as any choice of widths allows. */
export function followAtAnyWidth(pairs: Pairs, stream: PairStream, strict: Agreement): Agreement {
  const due = pairs.widths;
  const widths = due.slice(0, pairs.count + 1);
  const attempts = new Uint8Array(pairs.count + 1);
  // Where widths differ, a pair or two may agree by chance before one shows it.
  let index = Math.max(strict.matched - 4, 0);
  const floor = index;
  let position = due.subarray(index, strict.matched)
    .reduce((start, width) => start - width - 8, strict.position);
  let best = { matched: index, position };
  let bestWidths: Uint8Array | undefined;

  for (let idle = 0; index >= floor && index < pairs.count && idle < PATIENCE; idle++) {
    const attempt = attempts[index]++;
    if (attempt > WIDEST + 3) {
      if (index === best.matched) bestWidths ??= widths.slice(Math.max(index - 64, 0), index);
      attempts[index--] = 0;
      position -= widths[index] + 8;
      continue;
    }
    const width = widthToTry(attempt, due[index], due[index - 1] ?? 0, widths[index - 1] ?? 0);
    if (width < 0 || width > WIDEST || (attempt > 0 && width === widths[index])) continue;
    if (attempt === 0) widths[index] = width;
    if (!stream.has(pairs, index, position, width)) continue;
    widths[index++] = width;
    position += width + 8;
    if (index <= best.matched) continue;
    best = { matched: index, position };
    bestWidths = undefined;
    idle = 0;
  }
  if (bestWidths) widths.set(bestWidths, best.matched - bestWidths.length);
  return { ...best, widths };
}

function nameRule(pairs: Pairs, { matched, widths }: Agreement, first: number): string {
  const rules: Record<string, (nextCode: number, index: number) => number> = {
    [`every code takes ${counted(widths[0], "bit")}`]: () => widths[0],
    ...WIDTH_RULES,
    "each code takes its own bit length": (_, index) => widthFor(pairs.codes[index]),
    [`the width stops at ${widths[first]}`]: (next) => Math.min(widthFor(next), widths[first]),
  };
  const [rule] =
    Object.entries(rules).find(([, widthOf]) =>
      widths.subarray(0, matched).every((width, index) =>
        width === widthOf(nextCodeAt(index), index)
      )
    ) ?? [];
  return rule ? ` It fits this cause: ${rule}.` : "";
}

/** Names the wrong widths, if they are a pattern and not one slip. Also counts them. */
export function explainWidths(
  pairs: Pairs,
  agreement: Agreement,
): { account: Account; wrong: number } | undefined {
  let [first, wrong, surplus] = [-1, 0, 0];
  for (let i = 0; i < agreement.matched; i++) {
    if (agreement.widths[i] === pairs.widths[i]) continue;
    if (wrong++ === 0) first = i;
    surplus += agreement.widths[i] - pairs.widths[i];
  }
  if (wrong === 0) return undefined;
  const next = nextCodeAt(first);
  const isAtStep = (next & next - 1) === 0 || (next & next + 1) === 0;
  if (wrong < 4 && (surplus === 0 || !isAtStep)) return undefined;
  const message =
    `The pairs are right, but ${wrong} of their codes ${wrong === 1 ? "has" : "have"} ` +
    `the wrong width. The first is in pair ${first + 1}, where the next free code is ${next}: ` +
    `${counted(agreement.widths[first], "bit")}, not ${pairs.widths[first]}.` +
    nameRule(pairs, agreement, first);
  return { account: mistake("code-width", 5, message), wrong };
}
