// @ts-nocheck: tests need no annotations.
import { deepEqual } from "node:assert/strict";
import { latin1 } from "../../bits/bytes.ts";
import { run, withTempDir } from "../../testing/command.ts";
import { spellFile } from "./repeat.ts";

Deno.test("the shell writes the bytes that were spelt", () =>
  withTempDir(async (cwd) => {
    for (
      const text of ["", "-n", "it's 100%\\n $(x) `y` !", `\x001\xff\r\n${"\0".repeat(900)}-7`]
    ) {
      const { stdout } = await run(["sh", "-c", `${spellFile(latin1(text), "f")}; cat f`], { cwd });
      deepEqual(stdout, latin1(text));
    }
  }));
