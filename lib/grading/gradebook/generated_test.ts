// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, ok } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readRows } from "../../files/separated_values.ts";
import { Random } from "../../samples/random.ts";
import { generateClass } from "../../testing/generated_classes.ts";
import { readClass } from "../../testing/hand_ins.ts";
import { Gradebook } from "./mod.ts";

/** The last seeds give rare collisions, such as a namesake whose mark in a quiz is the other's id. */
const SEEDS = [
  ...Array.from({ length: 300 }, (_, index) => index + 1),
  3136,
  4271,
  4621,
  4765,
  5742,
  10218,
  12347,
];

Deno.test("in generated classes, each mark is in its owner's cell, or a warning says why not", async () => {
  const filled = new Map();
  for (const seed of SEEDS) {
    const { kind, files, sheet, column, due } = generateClass(new Random(seed));
    const story = `seed ${seed}, ${kind}:\n${Object.keys(files).join("\n")}\n${sheet}`;
    const roster = await readClass(files);
    const gradebook = new Gradebook(Buffer.from(sheet), { column: "Lab 1" }, roster);
    if (roster.doubt && !gradebook.confirmsSite) continue;
    const merges = Object.keys(files).length - roster.rows.length;
    ok(
      merges === 0 || merges > 0 && roster.warnings.some((text) => /one student's/.test(text)),
      story,
    );

    const marks = roster.rows.map(({ files }) => Number(files.Makefile));
    const { bytes } = gradebook.fill(
      marks.map((score) => ({ score, maxScore: 1000, graded: true })),
    );
    const [headings, ...rows] = Array.from(
      readRows(Buffer.from(bytes).toString(), ","),
      ({ cells }) => cells.map(({ text }) => text),
    );
    const cells = rows.slice(-due.length).map((row) => row[headings.indexOf(column)]);
    const warnings = gradebook.warnings().join("\n");
    for (const [index, cell] of cells.entries()) {
      if (cell) equal(Number(cell), due[index], story);
      const owner = roster.rows[marks.indexOf(due[index])];
      if (!cell && owner) ok(warnings.includes(`no mark for ${owner.name}`), story);
    }
    filled.set(kind, (filled.get(kind) ?? 0) + cells.filter(Boolean).length);
  }
  // To fill nothing would be safe too, but only these sheets have no way to name the students.
  const empty = [...filled].filter(([, count]) => count === 0).map(([kind]) => kind);
  deepEqual(
    empty.filter((kind) =>
      !/^(course|groups .* (own|worksheet)|(blind|ids|quiz) .* own)/.test(kind)
    ),
    [],
  );
});
