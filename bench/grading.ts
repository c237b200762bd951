// Times the grading of a class of right C programs, beside a plain shell loop that does the same
// builds and runs the same cases. Usage: deno run -A bench/grading.ts [PROGRAMS] [grade options]

import { join } from "node:path";
import { Call } from "../lib/cli/command.ts";
import { GRADE_OPTIONS, settingsOf } from "../lib/cli/grade_options.ts";
import { HUFFMA, run, withTempDir } from "../lib/testing/command.ts";
import { C_SOURCE, writeTree } from "../lib/testing/grading.ts";

const MAKEFILE = "huffman: huffman.c\n\tcc -O2 -o huffman huffman.c\n";
const LOOP = `set -e
for submission in class/*; do
  cp -r "$submission" scratch
  cd scratch
  make -s
  for input in ../cases/*.in; do
    ./huffman < "$input" > out; cmp out "\${input%.in}.huff"
    ./huffman -d < "\${input%.in}.huff" > out; cmp out "$input"
  done
  cd ..
  rm -r scratch
done`;

/** Fails unless every case passes. */
async function seconds(command: string[], cwd: string): Promise<number> {
  const start = performance.now();
  const { code, text, stderr } = await run(command, { cwd });
  if (code !== 0) throw new Error(`${command[0]} failed:\n${text}${stderr}`);
  return (performance.now() - start) / 1000;
}

const [count = "100", ...extra] = Deno.args;
const options = ["--seed", "1", ...extra, "--class", "class", "--build", "make", "--", "./huffman"];
const { plan } = await settingsOf(new Call(options, GRADE_OPTIONS));
const cases = new Set(plan.checks.map((check) => check.case));

await withTempDir(async (dir) => {
  const source = Deno.readFileSync(C_SOURCE);
  for (let index = 0; index < Number(count); index++) {
    writeTree(join(dir, "class", String(index)), { "huffman.c": source, "Makefile": MAKEFILE });
  }
  for (const { name, input, encoded } of cases) {
    writeTree(join(dir, "cases"), { [`${name}.in`]: input(), [`${name}.huff`]: encoded() });
  }
  const loop = await seconds(["sh", "-c", LOOP], dir);
  const grader = await seconds([...HUFFMA, "grade", ...options], dir);
  console.log(`${count} right C programs, ${cases.size} cases in both directions`);
  console.log(`shell loop    ${loop.toFixed(1)} s`);
  console.log(`huffma grade  ${grader.toFixed(1)} s  (${(grader / loop).toFixed(2)} of the loop)`);
});
