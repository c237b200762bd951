// The sentences that the terminal's report and the page have in common.

import type { Format } from "../formats/format.ts";
import { formatNamed } from "../formats/table.ts";
import { counted } from "../text.ts";
import type { Explanation, SymbolStep, Trailer } from "./explanation.ts";
import { symbolName } from "./names.ts";

export function summaryOf({ format, source, streams, error }: Explanation): string {
  const { method } = formatNamed(format);
  const state = error ? "Damaged" : "Compressed";
  const what = source === "plain" ? `Plain input, encoded as ${format}` : `${state} ${format} file`;
  const joined = streams.count > 1 ? ` Stream ${streams.shown} of ${streams.count} is shown.` : "";
  return `${what} (${method}).${joined}`;
}

export function damageOf({ error, streams }: Explanation): string | undefined {
  if (!error) return undefined;
  const where = streams.count > 1 ? ` (in stream ${streams.count})` : "";
  return `${error.message[0].toUpperCase()}${error.message.slice(1)}${where}. ` +
    `By then ${counted(error.position, "byte")} of the original had been decoded.`;
}

/** What the window leaves out. `mover` names the option or control that moves the window. */
export function windowNote(
  { window, statistics }: Explanation,
  mover = "--from",
): string | undefined {
  if (window.from === 0 && window.next === undefined) return undefined;
  const onward = window.next === undefined ? "" : ` Go on with ${mover} ${window.next}.`;
  return `The window starts at position ${window.from} of ${statistics.originalBytes}.${onward}`;
}

/** The codes that a step of an adaptive code changes. */
export function changesOf(step: SymbolStep, format: Format): string | undefined {
  const { changes, changedCodes = 0 } = step;
  if (!changes) return undefined;
  const shown = changes.map(({ symbol, from, to }) =>
    `${symbolName(symbol, format)} ${symbol === step.symbol ? "" : `${from} `}-> ${to}`
  );
  const more = changedCodes - changes.length;
  return [...shown, ...more > 0 ? [`${more} more`] : []].join(", ") || "none";
}

export const WHEN_FULL: Record<"reset" | "freeze", string> = {
  reset: "the dictionary is full, and is reset",
  freeze: "the dictionary is full, and stays as it is",
};

export function trailerName({ kind, within }: Trailer): string {
  if (kind === "stop") return "STOP pair";
  return within === "file" ? "padding" : "padding of the LZW stream";
}
