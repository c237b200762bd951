// @ts-nocheck: tests need no annotations.
import { deepEqual } from "node:assert/strict";
import { causesOf } from "./cause.ts";

Deno.test("each mistake is one cause, and takes no trigger from a mistake beside it", () => {
  const sets = ["tail", "tail", "tail", "tail tie", "tail tie", "tail nul", "nul"];
  const runs = sets.map((_, size) => ({
    input: new Uint8Array(size),
    finding: { verdict: "wrong-output" },
  }));
  const names = new Map(runs.map((run, at) => [run, sets[at].split(" ").map((id) => ({ id }))]));
  const ofTail = { property: { id: "compressed-size" } };
  const triggers = new Map(runs.slice(0, -1).map((run) => [run, ofTail]));
  const told = causesOf(runs, names, triggers).map(({ mistakes, failures, trigger }) => [
    mistakes.map(({ id }) => id).join(" "),
    failures.length,
    trigger,
  ]);
  deepEqual(told, [["tail", 3, ofTail], ["tie tail", 2, undefined], ["nul", 2, undefined]]);
});
