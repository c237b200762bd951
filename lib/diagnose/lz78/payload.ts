// Accounts for what follows the header.

import { EMPTY, LIMIT } from "../../formats/lz78/layout.ts";
import { type Account, lowestCost, mistake, together, UNEXPLAINED } from "../account.ts";
import { explainEnding } from "./ending.ts";
import { type Agreement, follow, type Pairs, type PairStream, streamsOf } from "./pairs.ts";
import { explainResets, isNearFirstReset } from "./resets.ts";
import { explainWidths, followAtAnyWidth } from "./widths.ts";

/** So many pairs do not agree by chance, whatever comes after them. */
const PROOF = 4;

/** An ending that nothing accounts for may still be placed by where it starts. */
function placed(ending: Account, { matched }: Agreement): Account {
  if (ending.cost < UNEXPLAINED || !isNearFirstReset(matched)) return ending;
  const message = `The pairs are right until the next free code reaches ${LIMIT}, where the ` +
    "dictionary must be reset, and wrong from there.";
  return mistake("no-reset", 30, message);
}

function explainAtOtherWidths(
  input: Uint8Array,
  pairs: Pairs,
  stream: PairStream,
  strict: Agreement,
): Account[] {
  const agreement = followAtAnyWidth(pairs, stream, strict);
  const widths = agreement.matched > strict.matched && explainWidths(pairs, agreement);
  if (!widths) return [];
  const last = agreement.widths[agreement.matched - 1];
  const [ending] = [...new Set([last, last + 1, pairs.widths[agreement.matched]])]
    .map((width) => explainEnding(input, pairs, stream, agreement, width))
    .sort((a, b) => a.cost - b.cost);
  // Each pair is about 6 bits of evidence, once its width is free.
  const gained = pairs.codes.subarray(strict.matched, agreement.matched);
  // Pairs of the empty phrase also fit a stream whose fields are in the other order.
  const isProven = widths.wrong >= PROOF && gained.length >= 2 * PROOF &&
    gained.filter((code) => code !== EMPTY).length >= PROOF;
  const isWhole = ending.cost + stream.fault.cost < Math.min(6 * gained.length, UNEXPLAINED) ||
    (ending.cost === 0 && agreement.matched === pairs.count);
  return isProven || isWhole ? [together(widths.account, placed(ending, agreement))] : [];
}

function explainStream(input: Uint8Array, pairs: Pairs, stream: PairStream): Account[] {
  const agreement = follow(pairs, stream);
  const { matched } = agreement;
  const ending = explainEnding(input, pairs, stream, agreement);
  const isOwnOrder = stream.fault.cost === 0;
  const needed = ending.cost === 0 ? 1 : ending.cost < UNEXPLAINED ? 2 : PROOF;
  const found = isOwnOrder || matched >= needed ? [placed(ending, agreement)] : [];
  if (ending.cost > 0) found.push(...explainResets(input, pairs, stream, matched));
  if (matched < pairs.count && lowestCost(found) > 4) {
    found.push(...explainAtOtherWidths(input, pairs, stream, agreement));
  }
  // Where the rest is unknown, the order of bits that gets furthest is the better account.
  const credit = !isOwnOrder && matched >= PROOF ? stream.fault.cost + 1 : 0;
  return found.map((rest) =>
    together(stream.fault, rest.cost < UNEXPLAINED ? rest : { ...rest, cost: rest.cost - credit })
  );
}

export function explainPayload(
  input: Uint8Array,
  pairs: Pairs,
  payload: Uint8Array,
): Account[] {
  if (payload.length === 0) {
    return [
      mistake("no-payload", 3, "The header is followed by no pairs at all.", {
        hint: "Flush the pair buffer before the program exits, and read the input only once: " +
          "a pipe cannot be rewound.",
      }),
      mistake("missing-tail", 4, "The pairs may all have been left in a buffer."),
    ];
  }
  const found: Account[] = [];
  for (const stream of streamsOf(payload)) {
    if (stream.fault.cost < lowestCost(found)) found.push(...explainStream(input, pairs, stream));
  }
  return found;
}
