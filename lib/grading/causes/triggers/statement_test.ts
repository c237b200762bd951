// @ts-nocheck: tests need no annotations.
import { match } from "node:assert/strict";
import { statementOf } from "./statement.ts";

Deno.test("a run that passed only a shortened time limit is not counted", () => {
  const runOf = (verdict, seconds) => ({
    direction: "compress",
    finding: { verdict },
    signature: { symptom: verdict, parts: [] },
    request: { seconds },
  });
  const failures = [runOf("wrong-output", 10), runOf("wrong-output", 10)];
  const trigger = {
    property: { id: "always", file: "", holds: () => true },
    signatures: [failures[0].signature],
  };
  const messageWith = (run) =>
    statementOf(trigger, { failures }, [], { runs: [...failures, run], settings: { timeout: 10 } })
      .message;
  match(messageWith(runOf("timeout", 0.1)), /on all 2 files tried\./);
  match(messageWith(runOf("timeout", 10)), /on 2 of the 3 files tried, and fails in another way/);
});
