// @ts-nocheck: tests need no annotations.
import { strictEqual } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { latin1 } from "../../bits/bytes.ts";
import { encode } from "./reference_encoder.ts";

Deno.test("writes the format's examples", () => {
  const hexOf = (text, options) => Buffer.from(encode(latin1(text), options)).toString("hex");
  strictEqual(hexOf(""), "acbaadbaa48100000000");
  strictEqual(hexOf("abab", { mode: 0o100600 }), "acbaadba80810000852526310000");
});
