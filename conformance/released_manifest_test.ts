// @ts-nocheck: tests need no annotations.
// manifest_1.0.json is an excerpt of the manifest of huffma 1.0, with a case of every shape.

import { deepStrictEqual, strictEqual, throws } from "node:assert/strict";
import { FORMATS } from "../lib/formats/table.ts";
import { decompress } from "../lib/mod.ts";
import { exportedFiles } from "../lib/suite/export.ts";
import { loadSuite } from "../lib/suite/suite.ts";

const RELEASED = new URL("manifest_1.0.json", import.meta.url);

Deno.test("the manifest of huffma 1.0 opens, with its files, recipes and digests", () => {
  const cases = ["huffma5", "lz78"].flatMap((format) => loadSuite(format, RELEASED).cases);
  strictEqual(cases.length, 6);
  for (const { name, format, error, input, encoded } of cases) {
    if (error) throws(() => decompress(encoded(), format), { code: error }, name);
    else deepStrictEqual(decompress(encoded(), format), input(), name);
  }
});

Deno.test("an exported manifest holds only the recipe steps that huffma 1.0 had", () => {
  const [, bytes] = [...exportedFiles(FORMATS.filter(({ name }) => name === "lz78"))].at(-1);
  const { version, formats } = JSON.parse(new TextDecoder().decode(bytes));
  const steps = formats.lz78.cases.flatMap(({ input }) => input?.recipe ?? []);
  deepStrictEqual([version, new Set(steps.map(({ make }) => make))], [
    1,
    new Set(["run", "noise"]),
  ]);
});
