import { printable } from "../text.ts";
import type { Explanation } from "./explanation.ts";
import type { Section } from "./section.ts";
import { sectionsOf } from "./sections.ts";
import { damageOf, summaryOf } from "./sentences.ts";

const NOTE_WIDTH = 92;

function wrap(note: string): string[] {
  return note.match(new RegExp(`\\S.{0,${NOTE_WIDTH}}(?= |$)`, "g")) ?? [];
}

/** A row whose cells hold several lines, as several rows. */
function splitRow(row: string[]): string[][] {
  const cells = row.map((cell) => cell.split("\n"));
  const length = Math.max(1, ...cells.map((lines) => lines.length));
  return Array.from({ length }, (_, i) => cells.map((lines) => lines[i] ?? ""));
}

function formatSection({ title, notes, columns, rows }: Section): string {
  const lines = [columns.map(({ title }) => title), ...rows].flatMap(splitRow);
  const widths = columns.map((_, i) =>
    lines.reduce((width, cells) => Math.max(width, cells[i]?.length ?? 0), 0)
  );
  const table = lines.map((cells) =>
    cells.map((cell, i) => columns[i].numeric ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))
      .join("  ").trimEnd() || "..."
  );
  return `${title}\n  ${[...notes.flatMap(wrap), ...table].join("\n  ")}`;
}

/** An explanation for a terminal. `name` is what to call the file. */
export function formatExplanation(explanation: Explanation, name: string): string {
  const damage = damageOf(explanation);
  return [
    `${printable(name)}\n${summaryOf(explanation)}`,
    ...sectionsOf(explanation).map(formatSection),
    ...explanation.warnings.map((warning) => `Note: ${warning}.`),
    ...damage ? [`Where it broke\n  ${wrap(damage).join("\n  ")}`] : [],
  ].join("\n\n") + "\n";
}
