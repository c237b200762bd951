// @ts-nocheck: tests need no annotations.
import { deepEqual } from "node:assert/strict";
import { requestFor, withProgram } from "../../testing/programs.ts";

const SCRIPTS = {
  'echo right >"$1.txt"; echo log >"$1.log"': ["right\n", undefined],
  'echo right >"$1.plaintext"; echo log >debug.log': ["right\n", "input.comp.plaintext"],
  'echo right >"${1%.comp}.out"; echo log >debug.log': ["right\n", "input.out"],
  "echo right >decoded": ["right\n", "decoded"],
  "echo right >handed-in": ["right\n", "handed-in"],
  'echo right >"$1.txt"; chmod 0 "$1.txt" "${1%/*}"': ["right\n", undefined],
  "echo a >one; echo b >two": [undefined, undefined],
  'ln -s "$1" link': [undefined, undefined],
  ":": [undefined, undefined],
};

Deno.test("a program's own choice of name is found, and its chatter is never the output", () =>
  withProgram({ "handed-in": "old" }, async (program) => {
    for (const [script, expected] of Object.entries(SCRIPTS)) {
      const words = ["sh", "-c", `echo Done; ${script}`, "sh", "{in}"];
      const run = await program.run(requestFor({ words, outputSuffix: ".txt" }, "abc"));
      const output = run.output && new TextDecoder().decode(run.output);
      deepEqual([script, output, run.outputName, run.stdout], [script, ...expected, "Done\n"]);
      if (!output) deepEqual(run.printed, new TextEncoder().encode("Done\n"));
    }
  }));
