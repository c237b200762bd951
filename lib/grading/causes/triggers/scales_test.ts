// @ts-nocheck: tests need no annotations.
import { deepEqual, equal } from "node:assert/strict";
import { formatNamed } from "../../../formats/table.ts";
import { findReset } from "./code_scales.ts";
import { TriggerEvidence } from "./evidence.ts";
import { parsePhrases, streamOf } from "./inputs.ts";
import { INPUT_SIZE } from "./size_scales.ts";

Deno.test("a full dictionary is found though one trial dies of another signal", async () => {
  const { dictionaryStage: stage } = formatNamed("lz78");
  const symptoms = ["crash/SIGSEGV", "crash/SIGABRT"];
  const byLength = new Map();
  const run = (input) => {
    if (!byLength.has(input.length)) {
      const isFull = parsePhrases(input, stage).codes >= stage.capacity;
      const signature = isFull && { symptom: symptoms.shift() ?? "crash/SIGSEGV", parts: [] };
      byLength.set(input.length, { input, signature, finding: {} });
    }
    return byLength.get(input.length);
  };
  const failure = run(streamOf(0, 10 * stage.capacity));
  const evidence = new TriggerEvidence({ run, runs: [failure] }, failure, [], false);
  equal((await findReset(stage, evidence))?.id, "reset");
});

Deno.test("only a limit that a buffer might have gets the hint about buffers", () => {
  const hasHint = (from) => INPUT_SIZE.describe([{ from, to: Infinity }]).hint !== "";
  const buffers = [257, 1001, 4089, 6145, 50_001, 65_537];
  deepEqual([...buffers, 100, 700, 4500, 46 * 4096 + 4, 123_001].filter(hasHint), buffers);
});
