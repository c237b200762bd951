// @ts-nocheck: tests need no annotations.
import { strictEqual } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { latin1 } from "../../bits/bytes.ts";
import { encode } from "./reference_encoder.ts";

const payloadOf = (text) => Buffer.from(encode(latin1(text)).subarray(1032)).toString("hex");

Deno.test("writes the payloads of the format's examples", () => {
  const examples = { "": "", aaa: "", ab: "01", aab: "04", abcd: "27", abracadabra: "690c69" };
  for (const [text, payload] of Object.entries(examples)) strictEqual(payloadOf(text), payload);
});
