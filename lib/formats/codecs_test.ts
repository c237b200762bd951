// @ts-nocheck: tests need no annotations.
// Compares each fast codec with its reference codec, however the input is cut into chunks.

import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { Random } from "../samples/random.ts";
import { damaged } from "../testing/damage.ts";
import { checkDecodersAgree, tunedOutcome } from "../testing/decoder_agreement.ts";
import { bytesOfRecipe, fibonacciRuns, noise, run } from "../suite/recipe.ts";
import { concatBytes, equalBytes } from "../bits/bytes.ts";
import { codeLengthsFor, faultInLengths } from "../coding/canonical_code.ts";
import { decodeAny } from "./detect.ts";
import { codeLengths, packCodes, wrapStream } from "./hc/reference_encoder.ts";
import { REFERENCES } from "./reference/table.ts";
import { runSteps } from "./run.ts";
import { formatNamed, FORMATS } from "./table.ts";

const between = (min, max) => fc.noBias(fc.integer({ min, max }));
const seeds = between(1, 2 ** 30);
const smallChunks = fc.constantFrom(1, 2, 3, 7, 64, 1000, Infinity);
// Either side of the sizes at which the kernels change method, and of their largest piece.
const bigChunks = fc.constantFrom(511, 2113, 16383, 16385, 65536, 262143, 262145, Infinity);

/** Runs and noise of several alphabets, up to `longest` bytes each. */
function recipes(longest) {
  const length = between(0, longest);
  const byte = fc.nat(255);
  return fc.array(
    fc.oneof(
      fc.tuple(byte, length).map((args) => run(...args)),
      fc.tuple(seeds, length, byte, fc.constantFrom(2, 3, 5, 8, 26, 100, 256))
        .map((args) => noise(...args)),
    ),
    { minLength: longest > 100 ? 2 : 0, maxLength: 4 },
  );
}

function check(numRuns, ...parts) {
  return fc.assert(fc.property(...parts), { seed: 5, numRuns });
}

function checkBothWays(format, bytes, chunkSize) {
  const golden = REFERENCES[format.name].encode(bytes);
  const encoded = runSteps((input) => format.encode(input, {}), bytes, chunkSize).output;
  ok(equalBytes(encoded, golden), "encoding");
  // The warning's offset shows that the decoder stopped at the stream's last byte.
  const followed = concatBytes([golden, new Uint8Array(700).fill(0xa5)]);
  const { output, result } = runSteps((input) => decodeAny(input, { format }), followed, chunkSize);
  ok(equalBytes(output, bytes), "decoding");
  ok(result.warning.endsWith(` ${golden.length}`), result.warning);
  return golden;
}

for (const format of FORMATS) {
  const isSlow = format.name === "adaptive";
  const { encode, decode } = REFERENCES[format.name];
  const small = fc.oneof(fc.uint8Array({ maxLength: 30 }), recipes(30).map(bytesOfRecipe));

  Deno.test(`${format.name}: small inputs give the slow codec's bytes`, async () => {
    await check(isSlow ? 60 : 200, small, smallChunks, (bytes, chunkSize) => {
      ok(equalBytes(decode(checkBothWays(format, bytes, chunkSize)), bytes));
    });
  });

  Deno.test(`${format.name}: long inputs give the slow codec's bytes`, async () => {
    await check(
      isSlow ? 5 : 12,
      recipes(isSlow ? 4000 : 150_000),
      bigChunks,
      (recipe, chunkSize) => {
        checkBothWays(format, bytesOfRecipe(recipe), chunkSize);
      },
    );
  });

  Deno.test(`${format.name}: damaged files get the slow decoder's answer`, async () => {
    const agree = (bytes, seed, chunkSize) => {
      checkDecodersAgree(format, damaged(encode(bytes), new Random(seed)), chunkSize);
    };
    await check(isSlow ? 60 : 400, small, seeds, smallChunks, agree);
    if (!isSlow) await check(25, recipes(15_000).map(bytesOfRecipe), seeds, bigChunks, agree);
  });

  Deno.test(`${format.name}: no cut file passes as whole`, async () => {
    await check(isSlow ? 3 : 6, small, (bytes) => {
      const file = encode(bytes);
      for (let length = 1; length < file.length; length++) {
        const outcome = tunedOutcome(format, file.subarray(0, length));
        // The last byte of lz78 holds no data, and real encoders leave it out.
        if (format.name === "lz78" && length === file.length - 1) deepStrictEqual(outcome, bytes);
        else strictEqual(outcome, "truncated");
      }
    });
  });
}

for (const name of ["huffma5", "huffman"]) {
  const format = formatNamed(name);

  Deno.test(`${name}: noise in which every code has eight bits`, async () => {
    await check(4, seeds, bigChunks, (seed, chunkSize) => {
      checkBothWays(format, bytesOfRecipe([noise(seed, 270_001)]), chunkSize);
    });
  });

  Deno.test(`${name}: codes too long for the tables, scattered among short ones`, async () => {
    await check(4, seeds, between(22, 27), bigChunks, (seed, values, chunkSize) => {
      const bytes = bytesOfRecipe(fibonacciRuns(values));
      const random = new Random(seed);
      for (let i = 0; i < bytes.length / 100; i++) {
        const j = random.below(bytes.length);
        [bytes[i], bytes[j]] = [bytes[j], bytes[i]];
      }
      checkBothWays(format, bytes, chunkSize);
    });
  });
}

for (const name of ["lz78", "lzw", "hc"]) {
  Deno.test(`${name}: a dictionary that fills, and phrases that outgrow the decoder's buffer`, async () => {
    await check(2, seeds, bigChunks, (seed, chunkSize) => {
      const recipe = [noise(seed, 330_000), run(7, 1_200_000), noise(seed, 40_000, 0, 3)];
      checkBothWays(formatNamed(name), bytesOfRecipe(recipe), chunkSize);
    });
  });
}

Deno.test("hc: a full dictionary, where lanes fall into step and where they do not", async () => {
  await check(6, seeds, bigChunks, (seed, chunkSize) => {
    // Parses of a run never meet once the dictionary holds long pieces of it.
    const filling = [run(7, 30_000), noise(seed, 240_000, 0, 5)];
    const recipe = [...filling, run(7, 150_000), noise(seed, 200_000 + seed % 70_000, 0, 5)];
    checkBothWays(formatNamed("hc"), bytesOfRecipe(recipe), chunkSize);
  });
});

Deno.test("lzw: inputs that end just before, at and just after a reset", () => {
  const format = formatNamed("lzw");
  const bytes = bytesOfRecipe([noise(9, 100_000)]);
  const codesOf = (length) =>
    (runSteps((input) => format.encode(input, {}), bytes.subarray(0, length)).output.length - 49) /
    2;
  // Code 65,281 is the first that finds no room for its phrase.
  let length = 0;
  for (let step = 65536; step >= 1; step /= 2) if (codesOf(length + step) < 65_280) length += step;
  for (const last = length + 20; codesOf(length) <= 65_283; length++) {
    ok(length < last);
    checkBothWays(format, bytes.subarray(0, length), 4097);
  }
});

Deno.test("hc: tables that leave codes unused are read as the slow decoder reads them", async () => {
  const format = formatNamed("hc");
  await check(20, seeds, between(0, 23), bigChunks, (seed, spread, chunkSize) => {
    const random = new Random(seed);
    const lengths = Uint8Array.from({ length: 256 }, () => 8 + random.below(spread + 1));
    const bytes = random.bytes(6000);
    const file = wrapStream(packCodes([...bytes]), lengths);
    deepStrictEqual(tunedOutcome(format, file, chunkSize), bytes);
    checkDecodersAgree(format, damaged(file, random), chunkSize);
  });
});

Deno.test("hc: code lengths are those of the two queues, and never pass 31", async () => {
  const checkLengths = (counts) => {
    const all = Array.from({ length: 256 }, (_, byte) => counts[byte] ?? 0);
    const lengths = codeLengthsFor(all);
    deepStrictEqual(lengths, codeLengths(all));
    strictEqual(faultInLengths(lengths), undefined);
    ok(all.every((count, byte) => (count > 0) === (lengths[byte] > 0)));
  };
  await check(200, fc.array(fc.nat(6), { maxLength: 256, size: "max" }), checkLengths);
  // Powers of two make a tree as deep as there are counts.
  await check(
    40,
    between(30, 50),
    (depth) => checkLengths(Array.from({ length: depth }, (_, i) => 2 ** i)),
  );
});

Deno.test("text as people save it comes back byte for byte", () => {
  const text = "café\r\nnaïve\r\n\x1a";
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
  const saved = [
    Buffer.from(`\ufeff${text}`),
    utf16,
    Buffer.from(utf16).swap16(),
    Buffer.from(text, "latin1"),
  ];
  for (const format of FORMATS) for (const bytes of saved) checkBothWays(format, bytes, 3);
});
