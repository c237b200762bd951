// @ts-nocheck: tests need no annotations.
import { ok, strictEqual } from "node:assert/strict";
import { concatBytes, equalBytes } from "../bits/bytes.ts";
import { Spool } from "./spool.ts";

Deno.test({
  name: "a spool with no temporary file keeps its bytes, however late its helper is",
  permissions: "none",
  async fn() {
    const errands = [];
    const helper = { sendErrand: (errand, data) => errands.push(() => errand(data)) };
    const sizes = [1, ...new Array(12).fill(5 << 20), 17 << 20, 3];
    const parts = sizes.map((size, i) => new Uint8Array(size).fill(i + 1));
    const spool = new Spool();
    for (const part of parts) await spool.write(part, helper);
    ok(errands.length > 0);
    for (const errand of errands) strictEqual(errand(), false);

    const chunks = spool.chunks();
    const found = [];
    for (let chunk; (chunk = await chunks());) found.push(chunk);
    ok(equalBytes(concatBytes(found), concatBytes(parts)));
  },
});

Deno.test("a spool gives back exactly what went into its file, each time that it is read", async () => {
  const parts = [17 << 20, 5, 19 << 20, 3].map((size, i) => new Uint8Array(size).fill(i + 1));
  const spool = new Spool();
  for (const part of parts) await spool.write(part);
  for (let pass = 0; pass < 2; pass++) {
    const chunks = spool.chunks();
    const found = [];
    for (let chunk; (chunk = await chunks());) found.push(chunk.slice());
    ok(equalBytes(concatBytes(found), concatBytes(parts)));
  }
  spool.close();
});
