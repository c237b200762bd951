import { folded, someOf } from "../text.ts";
import type { CodeEntry, Diagnosis, Mistake } from "./types.ts";
import { nameByte } from "./wording.ts";

const WIDTH = 80;
const MOST_CODES = 12;

function wrap(text: string, indent = ""): string {
  return folded(text, WIDTH - indent.length).map((line) => indent + line).join("\n");
}

function formatCodes(codes: readonly CodeEntry[]): string {
  const rows = codes.filter(({ expected, actual }) => expected !== actual)
    .map(({ byte, expected, actual }) => `${nameByte(byte).padEnd(4)} ${actual}, not ${expected}`);
  return `  Codes that differ:\n    ${someOf(rows, MOST_CODES, "\n    ")}`;
}

function formatMistake({ id, message, hint, alternative, tentative, codes }: Mistake): string {
  return [
    `${alternative ? "Or, less likely" : "Mistake"}: ${id}${tentative ? " (tentative)" : ""}`,
    wrap(message, "  "),
    ...(codes ? [formatCodes(codes)] : []),
    ...(hint ? [wrap(`Hint: ${hint}`, "  ")] : []),
  ].join("\n");
}

/** The diagnosis as lines of plain ASCII, the last one ended. */
export function formatDiagnosis({ firstDifference, mistakes, notes }: Diagnosis): string {
  if (!firstDifference) return "The output conforms.\n";
  const { offset, message, rule } = firstDifference;
  const paragraphs = [
    [
      `First difference: byte ${offset} of the output`,
      wrap(message, "  "),
      wrap(`Rule: ${rule}`, "  "),
    ].join("\n"),
    ...(mistakes.length > 0 ? mistakes.map(formatMistake) : ["No known mistake fits these bytes."]),
    ...notes.map((note) => wrap(note)),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}
