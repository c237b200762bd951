// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, ok } from "node:assert/strict";
import { FORMAT_NAMES } from "../lib/mod.ts";
import { loadSuite } from "../lib/suite/suite.ts";

for (const format of FORMAT_NAMES) {
  Deno.test(`${format}: the goldens worked out in the docs end as the real ones do`, () => {
    const page = Deno.readTextFileSync(new URL(`../docs/formats/${format}.md`, import.meta.url));
    const table = page.split("## The small goldens")[1];
    const rows = [...table.matchAll(/^\| `([\w-]+)`.*`([0-9a-f ]+)` *\|$/gm)];
    ok(rows.length >= 3);
    for (const [, name, hex] of rows) {
      const golden = loadSuite(format).cases.find((testCase) => testCase.name === name).encoded();
      ok(golden.toHex().endsWith(hex.replaceAll(" ", "")), name);
    }
  });
}

/** The cells of the first row of the text's tables that starts with the format's name. */
function rowOf(text, format) {
  return text.split("\n").find((line) => line.startsWith(`| \`${format}\``)).split("|").slice(
    2,
    -1,
  );
}

Deno.test("the docs count each format's cases, and list its rules", () => {
  const read = (page) => Deno.readTextFileSync(new URL(`../docs/${page}`, import.meta.url));
  const rubrics = read("marks.md").split("## Rubrics")[1];
  const common = rubrics.split("Every format also has")[1].split("\n\n")[0];
  for (const format of FORMAT_NAMES) {
    const { cases, rules } = loadSuite(format);
    const counts = ["valid", "readable", "invalid"]
      .map((kind) => cases.filter((each) => each.kind === kind).length);
    deepStrictEqual(rowOf(read("conformance.md"), format).map(Number), counts, format);
    const own = rules.map(({ id }) => `\`${id}\``).filter((name) => !common.includes(name));
    deepStrictEqual(rowOf(rubrics, format)[0].trim().split(", "), own, format);
  }
});
