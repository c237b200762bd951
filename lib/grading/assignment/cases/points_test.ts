// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, ok } from "node:assert/strict";
import { FORMATS } from "../../../formats/table.ts";
import { caseOf } from "./case.ts";
import { catalogue, checksOf, select } from "./plan.ts";
import { withPoints } from "./points.ts";

const CALL = { words: ["./a"], pipeWords: ["./a"] };
const BOTH = { compress: CALL, decompress: CALL };

const sum = (checks) => Number(checks.reduce((total, { points }) => total + points, 0).toFixed(6));

function ownCase(name, format) {
  const facts = { name: `custom/${name}`, rules: ["custom"], tags: ["custom"], why: "" };
  return caseOf(facts, () => Uint8Array.of(1, 2), format);
}

function marked(format, cases, selection, marking = "categories", calls = BOTH) {
  const chosen = select(cases, { only: [], skip: [], with: [], ...selection });
  return withPoints(checksOf(chosen, format, calls), marking);
}

for (const format of FORMATS) {
  Deno.test(`${format.name}: no case is worth over 10 points, nor the seed over 5`, () => {
    const { cases, rules } = catalogue(format, 1);
    const labels = new Set([...rules.map(({ id }) => id), ...cases.flatMap(({ tags }) => tags)]);
    const selections = [{}, ...[...labels].flatMap((one) => [{ skip: [one] }, { with: [one] }])];
    for (const selection of selections) {
      for (const all of [cases, [...cases, ownCase("a", format)]]) {
        for (const calls of [BOTH, { compress: CALL }, { decompress: CALL }]) {
          const checks = marked(format, all, selection, "categories", calls);
          const where = JSON.stringify([selection, Object.keys(calls)]);
          equal(sum(checks), 100, where);
          for (const [name, its] of Map.groupBy(checks, (check) => check.case.name)) {
            ok(sum(its) <= 10, `${name} has ${sum(its)} with ${where}`);
          }
          ok(sum(checks.filter((check) => check.case.tags.includes("fresh"))) <= 5, where);
        }
      }
    }
  });
}

Deno.test("a few cases still share the full marks", () => {
  const [format] = FORMATS;
  const checks = marked(format, catalogue(format, 1).cases, { only: ["empty", "prose"] });
  deepEqual(checks.map(({ points }) => points), [25, 25, 25, 25]);
});

Deno.test("memory is worth 5 points, or what the rubric says, and each direction the same", () => {
  const [format] = FORMATS;
  const { cases } = catalogue(format, 1);
  const checks = marked(format, cases, { with: ["memory"] });
  const parts = Map.groupBy(checks, (each) => each.category === "memory" || each.direction);
  deepEqual([true, "compress", "decompress"].map((key) => sum(parts.get(key))), [5, 47.5, 47.5]);
  const byRubric = marked(format, cases, { with: ["memory"] }, new Map([["memory", 7]]));
  deepEqual(byRubric.filter(({ points }) => points).map(({ points }) => points), [7]);
});

Deno.test("a file with a line of its own gets just that, and the others share `custom`", () => {
  const [format] = FORMATS;
  const cases = ["a", "b", "c"].map((name) => ownCase(name, format));
  const checks = marked(format, cases, {}, new Map([["custom/a", 8], ["custom", 6]]));
  deepEqual(checks.map(({ points }) => points), [4, 4, 1.5, 1.5, 1.5, 1.5]);
});
