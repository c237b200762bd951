// @ts-nocheck: tests need no annotations.
import assert from "node:assert/strict";
import { DIRECTIONS } from "../../../formats/format.ts";
import { FORMATS } from "../../../formats/table.ts";
import { courseInvocation } from "../../running/invocation.ts";
import { isMemoryCheck } from "./case.ts";
import { catalogue, checksOf, select } from "./plan.ts";

Deno.test("the rule memory has one check, and only when it is asked for", () => {
  const [format] = FORMATS;
  const { cases } = catalogue(format, 1);
  const [compress, decompress] = DIRECTIONS.map((way) => courseInvocation(["./a"], format, way));
  const directions = (added: string[], invocations: Parameters<typeof checksOf>[2]) =>
    checksOf(select(cases, { only: [], skip: [], with: added }), format, invocations)
      .filter((check) => isMemoryCheck(check.case)).map(({ direction }) => direction);
  assert.deepEqual(directions([], { compress, decompress }), []);
  assert.deepEqual(directions(["memory"], { compress, decompress }), ["compress"]);
  assert.deepEqual(directions(["memory"], { decompress }), ["decompress"]);
});
