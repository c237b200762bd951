// @ts-nocheck: tests need no annotations.
import { strictEqual } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { latin1 } from "../../bits/bytes.ts";
import { encode } from "./mistaken_encoder.ts";

const payloadOf = (text, mistakes) =>
  Buffer.from(encode(latin1(text), mistakes).subarray(1032)).toString("hex");

Deno.test("each kind of tie can be reversed alone", () => {
  const inputs = { "leaves-reversed": "ab", "leaf-and-subtree-reversed": "abbccc" };
  for (const [owner, text] of Object.entries(inputs)) {
    for (const tieRule of [...Object.keys(inputs), "subtrees-reversed"]) {
      strictEqual(payloadOf(text, { tieRule }) !== payloadOf(text), tieRule === owner);
    }
  }
  strictEqual(payloadOf("abcd", { tieRule: "subtrees-reversed" }), "72");
});
