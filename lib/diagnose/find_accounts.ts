// Gathers the accounts of one wrong output.

import { type Account, type Judge, RIGHT, together, UNEXPLAINED } from "./account.ts";
import { bytesOfText, decodeText, explainLossyText, reEncoded } from "./re_encoding.ts";
import { peel, type Peeled, undoScatteredText } from "./undoing.ts";

/** A payload this long does not fit two accounts by chance, so the first good one will do. */
const LONG = 64;

/**
 * Whether the search can stop at this account. It goes on after `extra-tail` and `wrong-cookie`:
 * each can be a misreading of text that was added to a right stream, which a later account shows.
 */
function isGood({ cost, mistakes }: Account): boolean {
  return cost < 16 && mistakes.every(({ id }) => id !== "extra-tail" && id !== "wrong-cookie");
}

function* accounts(output: Uint8Array, judge: Judge): Generator<Account[], void> {
  const decoded = decodeText(output);
  const starts: Peeled[] = [{ bytes: output, undone: RIGHT }];
  if (decoded) {
    yield explainLossyText(output, decoded, judge);
    const bytes = bytesOfText(decoded);
    if (bytes && bytes.length < output.length) {
      starts.push({ bytes, undone: reEncoded(decoded, 4) });
    }
  }
  const explainInside = ({ bytes, undone }: Peeled) =>
    judge.explain(bytes).map((inside) => together(undone, inside));
  for (const peeled of starts.flatMap((start) => peel(start, judge)).reverse()) {
    yield explainInside(peeled);
  }
  yield undoScatteredText(output, judge).flatMap(explainInside).filter(({ cost }) =>
    cost < UNEXPLAINED
  );
}

/** The accounts of a wrong output, as it stands and with changes after the encoding undone. */
export function findAccounts(output: Uint8Array, judge: Judge): Account[] {
  const found: Account[] = [];
  for (const more of accounts(output, judge)) {
    // At equal cost, the account with less undone stays ahead.
    found.unshift(...more);
    if (judge.expected.length > judge.headerSize + LONG && more.some(isGood)) break;
  }
  return found;
}
