// @ts-nocheck: tests need no annotations.
import { ok } from "node:assert/strict";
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
