// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { needing } from "../../testing/command.ts";
import { CAN_SANDBOX, requestFor, withProgram } from "../../testing/programs.ts";

const LEAKS = `#include <stdio.h>
#include <stdlib.h>
int main(void) {
  int code = getchar() - '0';
  char *volatile lost;
  for (int i = 0; i < 10; i++) lost = malloc(10);
  printf("out");
  return code == 9 ? lost[10] : code;
}`;

for (const compiler of ["gcc", "clang"]) {
  needing(compiler).test(
    `a leak leaves the output and the exit code alone (${compiler})`,
    async () => {
      for (const isSandboxed of new Set([CAN_SANDBOX, false])) {
        await withProgram({ "a.c": LEAKS }, async (program) => {
          await program.build(`${compiler} -fsanitize=address a.c`, 60, 2 ** 30);
          for (const code of [3, 0]) {
            const run = await program.run(requestFor({ words: ["./a.out"] }, `${code}`));
            deepEqual([run.exitCode, new TextDecoder().decode(run.output), run.stderr], [
              code,
              "out",
              "",
            ]);
            match(run.leaked, /^\d+ byte\(s\) leaked in \d+ allocation\(s\)$/);
          }
          const overrun = await program.run(requestFor({ words: ["./a.out"] }, "9"));
          equal(overrun.exitCode, 1);
          match(overrun.stderr, /heap-buffer-overflow/);
        }, { isSandboxed });
      }
    },
  );
}

needing("gcc", "strace").test(
  "a leak check that cannot work costs nothing",
  () =>
    withProgram({ "a.c": LEAKS }, async (program) => {
      await program.build("gcc -fsanitize=address a.c", 60, 2 ** 30);
      // LeakSanitizer traces its own process, which it cannot do while another program does.
      const run = await program.run(
        requestFor({ words: ["strace", "-fo/dev/null", "./a.out"] }, "0"),
      );
      deepEqual([run.exitCode, run.output.length, run.leaked], [0, 3, undefined]);
    }),
);

Deno.test("a long stderr keeps whole lines at both ends", () =>
  withProgram({ a: "#!/bin/sh\nseq 10000 19999 >&2" }, async (program) => {
    const { stderr } = await program.run(requestFor({ words: ["./a"] }, ""));
    match(stderr, /^10000\n(\d{5}\n)+\[\.\.\. left out \.\.\.\]\n(\d{5}\n)+19999\n$/);
    ok(stderr.length < 8192);
  }));
