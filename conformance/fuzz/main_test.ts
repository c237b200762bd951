// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, strictEqual } from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { run, withTempDir } from "../../lib/testing/command.ts";
import { TARGETS } from "./targets.ts";

const MAIN = fileURLToPath(new URL("main.ts", import.meta.url));
const fuzz = (cwd, ...args) =>
  run([Deno.execPath(), "run", "-A", MAIN, "--seed=1", ...args], { cwd });

Deno.test("a quick seeded run of every target finds nothing", () =>
  withTempDir(async (dir) => {
    const { code, text, stderr } = await fuzz(dir, "--trials=100", "--time-limit=60");
    strictEqual(code, 0, text + stderr);
    match(text, new RegExp(`^${100 * Object.keys(TARGETS).length} trials, 0 findings`, "m"));
  }));

const MISBEHAVING = `
  const target = (run) => () => ({ files: { file: Uint8Array.of(7) }, run });
  const stall = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20_000);
  export const TARGETS = {
    throws: target(() => null.field),
    hangs: target(stall),
    swells: target(() => stall(globalThis.held = new Uint8Array(300 << 20).fill(1))),
  };`;

for (
  const [name, limit, fault] of [
    ["throws", "--time-limit=60", /TypeError/],
    ["hangs", "--time-limit=0.2", /over 0.2 s/],
    ["swells", "--memory-limit=256", /over 256 MiB/],
  ]
) {
  Deno.test(`a target that ${name} is reported, and its input is saved`, () =>
    withTempDir(async (dir) => {
      Deno.writeTextFileSync(`${dir}/targets.js`, MISBEHAVING);
      const { code, text } = await fuzz(dir, name, limit, "--targets=targets.js", "--trials=1");
      strictEqual(code, 1);
      match(text, fault);
      deepStrictEqual(Deno.readFileSync(`${dir}/dist/findings/${name}-1/file`), Uint8Array.of(7));
    }));
}
