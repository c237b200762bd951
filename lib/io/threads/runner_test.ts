// @ts-nocheck: tests need no annotations.
// Whatever the threads, the blocks and the chunks, a codec must do just what it does with no runner.

import { deepStrictEqual, ok, strictEqual, throws } from "node:assert/strict";
import * as fc from "fast-check";
import { BitWriter } from "../../bits/bit_writer.ts";
import { concatBytes, equalBytes } from "../../bits/bytes.ts";
import { PIECE_SIZE } from "../../coding/kernels/kernel.ts";
import { PrefixPacker, PrefixUnpacker } from "../../coding/prefix_kernel.ts";
import { Input } from "../../coding/steps.ts";
import { HuffmaError } from "../../errors.ts";
import { decodeAny } from "../../formats/detect.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import { runSteps } from "../../formats/run.ts";
import { formatNamed } from "../../formats/table.ts";
import { compress } from "../../mod.ts";
import { Random } from "../../samples/random.ts";
import { bytesOfRecipe, noise, run, text } from "../../suite/recipe.ts";
import { damaged } from "../../testing/damage.ts";
import { sharedNumbers } from "./board.ts";
import { Pool } from "./pool.ts";
import { PoolRunner } from "./runner.ts";

const between = (min, max) => fc.noBias(fc.integer({ min, max }));
const seeds = between(1, 2 ** 30);
const setups = fc.record({
  threads: fc.constantFrom(1, 2, 4),
  blockSize: fc.constantFrom(9, 64, 301, 1000, 4099, 40_000),
  chunkSize: fc.constantFrom(777, 65_536, Infinity),
});
const inputs = fc.array(
  fc.oneof(
    fc.tuple(fc.nat(255), between(0, 9000)).map((args) => run(...args)),
    fc.tuple(seeds, between(0, 30_000)).map((args) => text(...args)),
    fc.tuple(seeds, between(0, 30_000), fc.nat(255), fc.constantFrom(2, 3, 8, 100, 256))
      .map((args) => noise(...args)),
  ),
  { minLength: 1, maxLength: 3 },
).map(bytesOfRecipe);

async function until(isSo) {
  while (!isSo()) await new Promise((resolve) => setTimeout(resolve, 5));
}

/** Posts a job, and waits until a worker has done it. */
async function awaitWorker(pool) {
  pool.post(0, "count", 0, 0);
  await until(() => pool.isDone(0));
}

/** Declares a test that is given `inBlocks`, which runs a codec like `runSteps` but on threads. */
function test(name, body) {
  Deno.test(name, async () => {
    const pools = new Map([1, 2, 4].map((threads) => [threads, new Pool(threads)]));
    try {
      for (const pool of pools.values()) {
        while (pool.mayStartThread) pool.startThread();
        if (pool.threads > 1) await awaitWorker(pool);
      }
      await body((code, bytes, { threads, blockSize, chunkSize }) => {
        const input = new Input(new PoolRunner(pools.get(threads), { blockSize }));
        return runSteps(() => code(input), bytes, chunkSize);
      });
    } finally {
      for (const pool of pools.values()) pool.close();
    }
  });
}

function check(numRuns, ...parts) {
  return fc.assert(fc.property(...parts), { seed: 7, numRuns });
}

/** The output and any warning, or else the error's message and offset. */
function outcomeOf(decode) {
  try {
    const { output, result } = decode();
    return { output, said: result.warning };
  } catch (error) {
    if (!(error instanceof HuffmaError)) throw error;
    return { output: new Uint8Array(0), said: `${error.message} (${error.offset})` };
  }
}

function checkDecoding(inBlocks, file, setup) {
  const code = (input) => decodeAny(input, { maxOutput: 16 << 20 });
  const expected = outcomeOf(() => runSteps(code, file));
  const found = outcomeOf(() => inBlocks(code, file, setup));
  strictEqual(found.said, expected.said);
  ok(equalBytes(found.output, expected.output));
  return found;
}

/** Flips a bit near `edge`, or cuts the file there. */
function damagedNear(file, edge, random) {
  const at = Math.min(file.length - 1, edge - 2 + random.below(4));
  if (random.below(3) === 0) return file.subarray(0, at);
  return file.with(at, file[at] ^ 1 << random.below(8));
}

for (const name of ["huffma5", "huffman", "hc", "lzw"]) {
  const format = formatNamed(name);

  test(`${name}: the same bytes both ways`, (inBlocks) =>
    check(40, inputs, setups, (bytes, setup) => {
      const file = inBlocks((input) => format.encode(input, {}), bytes, setup).output;
      ok(equalBytes(file, compress(bytes, name)));
      const followed = concatBytes([file, new Uint8Array(5000).fill(0xa5)]);
      ok(equalBytes(checkDecoding(inBlocks, followed, setup).output, bytes));
    }));

  test(`${name}: the same answer to damage`, (inBlocks) =>
    check(60, inputs, setups, seeds, (bytes, setup, seed) => {
      checkDecoding(inBlocks, damaged(compress(bytes, name), new Random(seed)), setup);
    }));
}

test("huffma5: the same answer to damage at a block's edge", (inBlocks) =>
  check(150, inputs, setups, seeds, (bytes, setup, seed) => {
    const random = new Random(seed);
    const file = compress(bytes);
    const blocks = random.below(Math.floor((file.length - 1032) / setup.blockSize) + 1);
    checkDecoding(inBlocks, damagedNear(file, 1032 + blocks * setup.blockSize, random), setup);
  }));

test("huffma5: joined streams", (inBlocks) =>
  check(25, fc.array(inputs, { minLength: 2, maxLength: 4 }), setups, (parts, setup) => {
    const joined = concatBytes(parts.map((bytes) => compress(bytes)));
    ok(equalBytes(checkDecoding(inBlocks, joined, setup).output, concatBytes(parts)));
  }));

function checkCodes(inBlocks, codes, bytes, setup) {
  const writer = new BitWriter();
  for (const byte of bytes) writer.writeCode(codes[byte]);
  const packed = writer.finish();
  const pack = (input) => new PrefixPacker(codes).packAll(input);
  ok(equalBytes(inBlocks(pack, bytes, setup).output, packed), "packing");

  function* unpack(input) {
    const unpacker = new PrefixUnpacker(codes, bytes.length);
    yield* unpacker.decodeAll(input, (symbols) => [symbols]);
    return [unpacker.finish(), input.offset];
  }
  const { output, result } = inBlocks(unpack, concatBytes([packed, packed]), setup);
  ok(equalBytes(output, bytes), "unpacking");
  deepStrictEqual(result, [countBytes(bytes), packed.length]);
}

test("codes that never fall into step", (inBlocks) =>
  check(30, between(0, 2), between(1, 200_000), setups, (lead, length, setup) => {
    // From an odd bit, a run of 01 reads as a run of 10 for ever.
    const bytes = new Uint8Array(length).fill(3, 0, lead);
    checkCodes(inBlocks, ["01", "10", "00", "110", "111"], bytes, setup);
  }));

test("codes that fall into step in some of a block's lanes, and not in others", (inBlocks) =>
  check(20, seeds, fc.constantFrom(40_000, PIECE_SIZE), setups, (seed, blockSize, setup) => {
    const random = new Random(seed);
    // A part is about as long as a lane. One 110 puts the run after it out of step, or back in.
    const parts = Array.from({ length: 12 }, () => [
      random.below(2) ? run(0, blockSize) : noise(1 + random.below(1000), blockSize, 0, 5),
      run(3, random.below(2)),
    ]);
    const codes = ["01", "10", "00", "110", "111"];
    checkCodes(inBlocks, codes, bytesOfRecipe(parts.flat()), { ...setup, blockSize });
  }));

test("codes of up to 255 bits, which span whole blocks", (inBlocks) =>
  check(30, fc.constantFrom(34, 70, 256), seeds, setups, (symbols, seed, setup) => {
    const codes = Array.from(
      { length: symbols },
      (_, i) => "1".repeat(i) + (i < symbols - 1 ? "0" : ""),
    );
    checkCodes(inBlocks, codes, bytesOfRecipe([noise(seed, 4000, 0, symbols)]), setup);
  }));

for (const [name, header, stretch] of [["lz78", 8, 188_411], ["lzw", 49, 2 * 65_281]]) {
  test(`${name}: whole stretches, sound, and damaged at their edges`, async (inBlocks) => {
    // The run makes one stretch too long for a kernel's outbox.
    const recipe = [noise(1, 200_000), text(2, 700_000), run(7, 4 << 20), noise(3, 300_000)];
    const bytes = bytesOfRecipe(recipe);
    const file = compress(bytes, name);
    await check(6, setups, (setup) => {
      ok(equalBytes(checkDecoding(inBlocks, file, setup).output, bytes));
    });
    await check(30, setups, between(1, 4), seeds, (setup, stretches, seed) => {
      const edge = header + stretches * stretch;
      checkDecoding(inBlocks, damagedNear(file, edge, new Random(seed)), setup);
    });
  });
}

const PROSE = bytesOfRecipe([text(1, 100_000)]);

function compressWith(pool, options) {
  const input = new Input(new PoolRunner(pool, { blockSize: 1000, ...options }));
  return runSteps(() => formatNamed("huffma5").encode(input, {}), PROSE).output;
}

Deno.test("threads start only as they pay for themselves, and only up to the limit", () => {
  for (const [startCost, threads] of [[undefined, 1], [100_000, 2], [1000, 3]]) {
    const pool = new Pool(3);
    compressWith(pool, { startCost });
    pool.close();
    strictEqual(pool.threads, threads);
  }
});

Deno.test("workers that cannot start leave the work to the main thread", () => {
  for (const source of ["", "close()"]) {
    const pool = new Pool(3, { source });
    ok(equalBytes(compressWith(pool, { startCost: 1 }), compress(PROSE)));
    pool.close();
  }
});

Deno.test("when memory cannot be had for threads, the work goes on without them", () => {
  const { Memory } = WebAssembly;
  for (let allowed of [0, 1, 3]) {
    WebAssembly.Memory = function (descriptor) {
      if (descriptor.shared && allowed-- <= 0) throw new RangeError("could not allocate memory");
      return new Memory(descriptor);
    };
    try {
      const pool = new Pool(3);
      ok(equalBytes(compressWith(pool, { startCost: 1 }), compress(PROSE)));
      strictEqual(pool.threads, 1);
    } finally {
      WebAssembly.Memory = Memory;
    }
  }
});

Deno.test("a worker that fails or vanishes in a job is reported", async () => {
  const take = "Atomics.wait(board.bell, 0, 0); Atomics.add(board.taken, 0, 1);";
  for (const end of ["Atomics.store(board.outcomes, 0, -1)", "close()"]) {
    const source = `onmessage = ({ data: { board } }) => { ${take} ${end}; }`;
    const pool = new Pool(2, { source, patienceMs: 200 });
    pool.startThread();
    pool.post(0, "count", 0, 0);
    await until(() => !pool.hasUntakenJob);
    throws(() => pool.collect(0), /thread failed/);
    pool.close();
  }
});

Deno.test("an errand is called at each wake, until it returns false", async () => {
  const pool = new Pool(2);
  pool.startThread();
  const calls = sharedNumbers(1);
  pool.sendErrand((calls) => Atomics.add(calls, 0, 1) < 4, calls);
  await until(() => (pool.wake(), Atomics.load(calls, 0) >= 5));
  await awaitWorker(pool);
  pool.close();
  strictEqual(calls[0], 5);
});

Deno.test("a worker that is stuck or lost in an errand leaves its jobs to the others", async () => {
  const stuck = (began) => (Atomics.store(began, 0, 1), Atomics.wait(began, 0, 1));
  const lost = (began) => (Atomics.store(began, 0, 1), began.fail());
  for (const errand of [stuck, lost]) {
    const pool = new Pool(2);
    pool.startThread();
    const began = sharedNumbers(1);
    pool.sendErrand(errand, began);
    await until(() => Atomics.load(began, 0) === 1);
    ok(equalBytes(compressWith(pool), compress(PROSE)));
    pool.close();
  }
});
