// Tries huffma on the older Denos that the docs promise. It fetches them from npm's registry, so it
// runs in `deno task trials`, not with the tests.

import { match, strictEqual } from "node:assert/strict";
import { COMMANDS } from "../../lib/cli/command_table.ts";
import { quoteWord, quoteWords } from "../../lib/grading/running/quoting.ts";
import { MAIN, run, withTempDir } from "../../lib/testing/command.ts";
import { succeed, tryEveryCommand } from "../../lib/testing/every_command.ts";
import { MINIMUM_DENO } from "../../lib/version.ts";
import { CHECKOUT, writeInto } from "./tree.ts";

const MINIMUM_FOR_GRADE = COMMANDS.get("grade")!.minimumDeno!;

interface OldDeno {
  deno: string;
  dir: string;
  /** A line of bash after which `huffma` runs the checkout on this Deno. */
  setUp: string;
}

function withDeno(version: string, work: (old: OldDeno) => Promise<void>): Promise<void> {
  return withTempDir(async (dir) => {
    await succeed(`npm install --prefix . deno@${version}`, dir);
    const deno = `${dir}/node_modules/deno/deno`;
    const command = quoteWords(["env", `DENO_DIR=${dir}/cache`, deno, "run", "-A", MAIN]);
    writeInto(dir, "bin/huffma", `#!/bin/sh\nexec ${command} "$@"\n`, 0o755);
    await work({ deno, dir, setUp: `PATH=${quoteWord(`${dir}/bin`)}:$PATH` });
  });
}

Deno.test(`Deno ${MINIMUM_DENO} runs every command but grade, which says what it needs`, () =>
  withDeno(`${MINIMUM_DENO}.0`, async ({ dir, setUp }) => {
    await tryEveryCommand(setUp, { canGrade: false });
    const { code, stderr } = await run([`${dir}/bin/huffma`, "grade", "--", "cat"]);
    strictEqual(code, 1);
    match(stderr, new RegExp(`needs Deno ${MINIMUM_FOR_GRADE} or later`));
  }));

Deno.test(`Deno ${MINIMUM_FOR_GRADE} runs every command`, () =>
  withDeno(`${MINIMUM_FOR_GRADE}.0`, ({ setUp }) => tryEveryCommand(setUp)));

for (const version of ["2.6.8", "2.7.14"]) {
  Deno.test(`Deno ${version} gets through deno task compile`, () =>
    withDeno(version, async ({ deno, dir }) => {
      const env = {
        // With Deno standing in for `denort`, compiling succeeds, though the result cannot start.
        DENORT_BIN: deno,
        DENO_DIR: `${dir}/cache`,
        // `deno task` fetches packages, and these Denos trust the system's certificates only if told.
        DENO_TLS_CA_STORE: "mozilla,system",
      };
      const task = [deno, "task", "compile", "--output", `${dir}/binary`];
      const { code, stderr } = await run(task, { cwd: CHECKOUT, env });
      strictEqual(code, 0, stderr);
      match(stderr, /manifest\.json/);
    }));
}
