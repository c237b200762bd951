// @ts-nocheck: tests need no annotations.
import { deepEqual, ok } from "node:assert/strict";
import { summaryOf } from "./mistake_summaries.ts";

Deno.test("every mistake in the docs has words for the class's page", () => {
  const page = Deno.readTextFileSync(new URL("../../../docs/causes.md", import.meta.url));
  const section = page.split("\n## ").find((text) => text.startsWith("Why"));
  const ids = section.match(/^\| `[^|]+/gm).flatMap((cell) => cell.match(/[a-z][a-z-]+/g));
  ok(ids.length > 40);
  deepEqual(ids.filter((id) => !summaryOf(id)), []);
});
