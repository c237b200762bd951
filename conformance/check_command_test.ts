// @ts-nocheck: tests need no annotations.
import { rejects } from "node:assert/strict";
import { HUFFMA } from "../lib/testing/command.ts";
import { FORMAT_NAMES } from "../lib/mod.ts";
import { checkCommand } from "../lib/testing/suite_check.ts";

for (const format of FORMAT_NAMES) {
  Deno.test(`the course's command line passes the ${format} suite`, () =>
    checkCommand(HUFFMA, format));
}

Deno.test({
  name: "a command that does nothing fails every check",
  ignore: Deno.build.os === "windows",
  fn: () => rejects(checkCommand(["true"], "adaptive"), /^Error: (\d+) of \1 checks failed/),
});
