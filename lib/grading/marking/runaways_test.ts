// @ts-nocheck: tests need no annotations.
import { deepEqual, equal } from "node:assert/strict";
import { Runaways } from "./runaways.ts";

function ranAway(runaways, category, times) {
  for (let i = 0; i < times; i++) runaways.ranAway(category, "timeout");
}

Deno.test("a program that never ends is given up on altogether", () => {
  const runaways = new Runaways();
  ranAway(runaways, "small", 2);
  equal(runaways.givenUpOn("text"), undefined);
  ranAway(runaways, "small", 1);
  equal(runaways.givenUpOn("text"), "timeout");
});

Deno.test("one that has ended is given up on only for the kind of input that it hangs on", () => {
  const runaways = new Runaways();
  ranAway(runaways, "small", 2);
  runaways.ended("small", 10, 0.2);
  ranAway(runaways, "small", 5);
  equal(runaways.givenUpOn("small"), undefined);
  runaways.ranAway("small", "memory-limit");
  deepEqual([runaways.givenUpOn("small"), runaways.givenUpOn("text")], ["memory-limit", undefined]);
});

Deno.test("ample time follows the runs of about that size", () => {
  const runaways = new Runaways();
  equal(runaways.ampleSeconds(10), undefined);
  runaways.ended("small", 10, 0.1);
  runaways.ended("text", 1000, 2);
  deepEqual([5, 500, 3000].map((size) => runaways.ampleSeconds(size)), [1, 20, 60]);
});
