// @ts-nocheck: tests need no annotations.
import { deepEqual, equal } from "node:assert/strict";
import { Patience } from "./patience.ts";

Deno.test("a program that has finished some runs is borne with for longer, in less time", () => {
  const patience = new Patience(5);
  patience.ended(0.2);
  for (let i = 0; i < 5; i++) patience.ranAway("timeout");
  deepEqual([patience.givenUpOn, patience.seconds], [undefined, 2]);
  patience.ended(0.1);
  for (let i = 0; i < 5; i++) patience.ranAway("timeout");
  equal(patience.givenUpOn, undefined);
  patience.ranAway("memory-limit");
  equal(patience.givenUpOn, "memory-limit");
});
