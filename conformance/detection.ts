// `deno task detection [FILE]`: how many cuts and single flipped bits each format catches.

import { equalBytes } from "../lib/bits/bytes.ts";
import { HuffmaError } from "../lib/errors.ts";
import { compress, decompress, FORMAT_NAMES, type FormatName } from "../lib/mod.ts";
import { flipped, PROSE } from "./cases/source.ts";

/** How damaged files ended. `warned` and `silent` both gave wrong bytes. */
export type DamageCounts = Record<"refused" | "harmless" | "warned" | "silent", number>;

function verdict(file: Uint8Array, format: FormatName, original: Uint8Array): keyof DamageCounts {
  let warned = false;
  try {
    const decoded = decompress(file, format, { onWarning: () => warned = true });
    return equalBytes(decoded, original) ? "harmless" : warned ? "warned" : "silent";
  } catch (error) {
    if (error instanceof HuffmaError) return "refused";
    throw error;
  }
}

/** Tries the encoding of `original` cut at every length, and with each bit flipped in turn. */
export function measure(
  format: FormatName,
  original: Uint8Array,
): { cuts: DamageCounts; flips: DamageCounts } {
  const file = compress(original, format);
  const tally = (count: number, damage: (i: number) => Uint8Array): DamageCounts => {
    const verdicts = { refused: 0, harmless: 0, warned: 0, silent: 0 };
    for (let i = 0; i < count; i++) verdicts[verdict(damage(i), format, original)]++;
    return verdicts;
  };
  return {
    cuts: tally(file.length, (length) => file.subarray(0, length)),
    flips: tally(file.length * 8, (bit) => flipped(file, bit >> 3, 1 << (bit & 7))),
  };
}

function cells({ refused, harmless, warned, silent }: DamageCounts): (string | number)[] {
  const total = refused + harmless + warned + silent;
  const share = (count: number) => count && `${count} (${(100 * count / total).toFixed(2)}%)`;
  return [total, ...[refused, harmless, warned, silent].map(share)];
}

if (import.meta.main) {
  const original = Deno.args.length > 0 ? Deno.readFileSync(Deno.args[0]) : PROSE;
  const row = (...values: (string | number)[]) => console.log(`| ${values.join(" | ")} |`);
  row("Format", "Damage", "Tried", "Refused", "Right bytes", "Wrong, warned", "Wrong, silent");
  row(...new Array(7).fill("---"));
  for (const format of FORMAT_NAMES) {
    const { cuts, flips } = measure(format, original);
    row(`\`${format}\``, "cut", ...cells(cuts));
    row(`\`${format}\``, "flipped bit", ...cells(flips));
  }
}
