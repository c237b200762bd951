// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, strictEqual } from "node:assert/strict";
import { latin1 } from "../../bits/bytes.ts";
import { encode } from "../../diagnose/huffma5/mistaken_encoder.ts";
import { encode as encodeLz78 } from "../../diagnose/lz78/mistaken_encoder.ts";
import { huffma, withTempDir } from "../../testing/command.ts";

const INPUT = latin1("abracadabra");

function withInput(use) {
  return withTempDir(async (cwd) => {
    await Deno.writeFile(`${cwd}/in`, INPUT);
    await use((args, stdin) => huffma(["diagnose", ...args], { cwd, stdin }));
  });
}

Deno.test("diagnose exits 0 for a right output, and 1 with the mistake for a wrong one", () =>
  withInput(async (diagnose) => {
    const right = await diagnose(["-F", "lz78", "in", "-"], encodeLz78(INPUT));
    deepStrictEqual([right.code, right.text], [0, "The output conforms.\n"]);
    const wrong = await diagnose(["in", "-"], encode(INPUT, { msbFirst: true }));
    strictEqual(wrong.code, 1);
    match(wrong.text, /^First difference: byte 1032[^]*Mistake: msb-first[^]*Hint:/);
    const json = await diagnose(["--json", "--cookie", "HUFFMA3", "in", "-"], encode(INPUT));
    const { conforms, mistakes, firstDifference } = JSON.parse(json.text);
    deepStrictEqual([json.code, conforms, mistakes[0].id, firstDifference.offset], [
      1,
      false,
      "wrong-cookie",
      6,
    ]);
  }));

Deno.test("diagnose refuses a wrong call and a missing file", () =>
  withInput(async (diagnose) => {
    for (const args of [["in"], ["-", "-"], ["-F", "hc", "in", "in"]]) {
      strictEqual((await diagnose(args)).code, 2);
    }
    const missing = await diagnose(["in", "nowhere"]);
    deepStrictEqual([missing.code, missing.text], [1, ""]);
    match(missing.stderr, /Cannot read nowhere/);
  }));
