// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, ok, strictEqual, throws } from "node:assert/strict";
import { equalBytes } from "../lib/bits/bytes.ts";
import { chooseFormat } from "../lib/formats/detect.ts";
import { REFERENCES } from "../lib/formats/reference/table.ts";
import { FORMATS } from "../lib/formats/table.ts";
import { compress, CompressStream, decompress, DecompressStream } from "../lib/mod.ts";
import { sha256 } from "../lib/suite/manifest.ts";
import { loadSuite } from "../lib/suite/suite.ts";

function through(stream, bytes) {
  const size = Math.ceil(bytes.length / 7);
  const chunks = Array.from({ length: 7 }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
  return new Response(ReadableStream.from(chunks).pipeThrough(stream)).bytes();
}

for (const format of FORMATS) {
  const { cases, rules } = loadSuite(format.name);
  const ofKind = (...kinds) => cases.filter(({ kind }) => kinds.includes(kind));
  const slowDecode = (bytes) => REFERENCES[chooseFormat(bytes, { format }).name].decode(bytes);

  Deno.test(`${format.name}: the library writes every golden`, async () => {
    for (const { name, input, encoded } of ofKind("valid")) {
      const [original, golden] = [input(), encoded()];
      ok(equalBytes(compress(original, format.name), golden), name);
      ok(equalBytes(await through(new CompressStream(format.name), original), golden), name);
    }
  });

  Deno.test(`${format.name}: every decoder reads the valid and readable files`, async () => {
    for (const { name, input, encoded, tags } of ofKind("valid", "readable")) {
      const [original, golden] = [input(), encoded()];
      let warned = false;
      const decoded = decompress(golden, format.name, { onWarning: () => warned = true });
      ok(equalBytes(decoded, original), name);
      strictEqual(warned, tags.includes("warning"), name);
      ok(equalBytes(await through(new DecompressStream(format.name), golden), original), name);
      if (original.length < 2e6) ok(equalBytes(slowDecode(golden), original), name);
    }
  });

  Deno.test(`${format.name}: both decoders refuse each invalid file with its error`, () => {
    for (const { name, encoded, error } of ofKind("invalid")) {
      throws(() => decompress(encoded(), format.name), { code: error }, name);
      throws(() => slowDecode(encoded()), { code: error }, name);
    }
  });

  Deno.test(`${format.name}: the rules listed are those that the cases carry`, () => {
    deepStrictEqual(
      new Set(cases.flatMap(({ rules }) => rules)),
      new Set(rules.map(({ id }) => id)),
    );
    strictEqual(new Set(cases.map(({ name }) => name)).size, cases.length);
  });
}

Deno.test("huffma5: just the inputs of fewer than two byte values are tagged implied", () => {
  for (const { name, kind, tags, input } of loadSuite("huffma5").cases) {
    if (kind !== "valid") continue;
    const bytes = input();
    strictEqual(tags.includes("implied"), bytes.every((byte) => byte === bytes[0]), name);
  }
});

Deno.test("the goldens agree with the examples that other implementations give", () => {
  const golden = (format, name) => loadSuite(format).cases.find((c) => c.name === name).encoded();
  const hex = (format, name, from) => golden(format, name).subarray(from).toHex();
  strictEqual(hex("huffma5", "ab", 1032), "01");
  strictEqual(hex("huffma5", "aab", 1032), "04");
  strictEqual(hex("huffma5", "abcd", 1032), "27");
  strictEqual(hex("huffma5", "abracadabra", 1032), "690c69");
  strictEqual(hex("lz78", "abab", 0), "acbaadbaa4810000852526310000");
  strictEqual(hex("adaptive", "one-byte", 0), "f0");
  strictEqual(
    sha256(golden("huffma5", "33-bit-codes")),
    "a67a70870a6fe53dd3c5964516c9cd1460eab198b1ad79b24f70bf875419d6e6",
  );
});
