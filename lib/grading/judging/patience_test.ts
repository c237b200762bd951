// @ts-nocheck: tests need no annotations.
import { deepEqual, equal } from "node:assert/strict";
import { Patience } from "./patience.ts";

function ranAway(patience, category, times) {
  for (let i = 0; i < times; i++) patience.ranAway(category, "timeout");
}

Deno.test("a program that never ends is given up on altogether", () => {
  const patience = new Patience();
  ranAway(patience, "small", 2);
  equal(patience.givenUpOn("text"), undefined);
  ranAway(patience, "small", 1);
  equal(patience.givenUpOn("text"), "timeout");
});

Deno.test("one that has ended is given up on only for the kind of input that it hangs on", () => {
  const patience = new Patience();
  ranAway(patience, "small", 2);
  patience.ended("small", 10, 0.2);
  ranAway(patience, "small", 5);
  equal(patience.givenUpOn("small"), undefined);
  patience.ranAway("small", "memory-limit");
  deepEqual([patience.givenUpOn("small"), patience.givenUpOn("text")], ["memory-limit", undefined]);
});

Deno.test("ample time follows the runs of about that size", () => {
  const patience = new Patience();
  equal(patience.ampleSeconds(10), undefined);
  patience.ended("small", 10, 0.1);
  patience.ended("text", 1000, 2);
  deepEqual([5, 500, 3000].map((size) => patience.ampleSeconds(size)), [1, 20, 60]);
});
