// @ts-nocheck: tests need no annotations.
import { deepEqual } from "node:assert/strict";
import { causesOf } from "./cause.ts";

Deno.test("of two mistakes that look alike, only the commoner is said to happen always", () => {
  const ids = ["short", "short", "short", "long"];
  const runs = ids.map((_, size) => ({ input: new Uint8Array(size), finding: {} }));
  const names = new Map(runs.map((run, at) => [run, [{ id: ids[at] }]]));
  const always = { property: { id: "always" } };
  const causes = causesOf(runs, names, new Map(runs.map((run) => [run, always])));
  deepEqual(causes.map(({ trigger }) => trigger), [always, undefined]);
});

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
