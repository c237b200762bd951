// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, ok } from "node:assert/strict";
import { equalBytes } from "../lib/bits/bytes.ts";
import { buildSuite, filesOnDisk } from "./generate.ts";

Deno.test("the files in the repository are what the slow encoders make", () => {
  const files = buildSuite();
  for (const [file, bytes] of files) {
    const kept = Deno.readFileSync(new URL(file, import.meta.url));
    ok(equalBytes(kept, bytes), `${file} is out of date: run deno task goldens`);
  }
  deepStrictEqual(filesOnDisk().filter((file) => !files.has(file)), []);
});
