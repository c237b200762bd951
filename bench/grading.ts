// Times the grader. By itself: a class of right C programs, beside a plain shell loop that does the
// same builds and runs. With --against: single programs, beside another checkout of huffma.
// Usage: deno task bench:grading [PROGRAMS] [grade options], or --against DIR [ROW...]

import { dirname, join, resolve } from "node:path";
import { Call } from "../lib/cli/command.ts";
import { GRADE_OPTIONS, settingsOf } from "../lib/cli/grade_options.ts";
import { casesOf } from "../lib/grading/assignment/cases/plan.ts";
import { HUFFMA, run, withTempDir } from "../lib/testing/command.ts";
import { C_SOURCE, writeTree } from "../lib/testing/grading.ts";
import { alignColumns } from "../lib/text.ts";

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

const RIGHT = Deno.readTextFileSync(C_SOURCE);
const SLOW = Deno.readTextFileSync(join(dirname(C_SOURCE), "slow_adaptive.c"));

const huffma5 = (source: string) => ({
  files: { "huffman.c": source, "Makefile": MAKEFILE },
  options: ["--build", "make"],
});

const adaptive = (flags: string) => ({
  files: { "huffman.c": RIGHT, "slow.c": SLOW },
  options: ["-F", "adaptive", "--build", `cc ${flags} -o encoder slow.c && cp encoder decoder`],
});

/** Each is graded `runs` times, and the median counts. */
const PROGRAMS = {
  "right": { ...huffma5(RIGHT), runs: 7 },
  "hangs-waiting": { ...huffma5("#include <unistd.h>\nint main(void) { sleep(99); }\n"), runs: 1 },
  "hangs-looping": { ...huffma5("int main(void) {\n  for (volatile int i;;) i++;\n}\n"), runs: 1 },
  "slow-right": { ...adaptive(""), runs: 1 },
  "slow-wrong": { ...adaptive("-DLOSES_LAST_BYTE"), runs: 1 },
};

async function timed(command: string[], cwd: string, worstCode = 0) {
  const start = performance.now();
  const { code, text, stderr } = await run(command, { cwd });
  if (code > worstCode) throw new Error(`${command[0]} failed:\n${text}${stderr}`);
  return { seconds: (performance.now() - start) / 1000, text };
}

async function timeClass([count = "100", ...extra]: string[], dir: string): Promise<void> {
  const options = ["--seed", "1", ...extra, "--class", "class", "--build", "make"];
  const { plan } = await settingsOf(new Call(options, GRADE_OPTIONS));
  const cases = casesOf(plan);
  for (let index = 0; index < Number(count); index++) {
    writeTree(join(dir, "class", String(index)), PROGRAMS.right.files);
  }
  for (const { name, input, encoded } of cases) {
    writeTree(join(dir, "cases"), { [`${name}.in`]: input(), [`${name}.huff`]: encoded() });
  }
  const { seconds: loop } = await timed(["sh", "-c", LOOP], dir);
  const { seconds: grader } = await timed([...HUFFMA, "grade", ...options], dir);
  console.log(`${count} right C programs, ${cases.length} cases in both directions`);
  console.log(`shell loop    ${loop.toFixed(1)} s`);
  console.log(`huffma grade  ${grader.toFixed(1)} s  (${(grader / loop).toFixed(2)} of the loop)`);
}

async function timeAgainst([other, ...only]: string[], dir: string): Promise<void> {
  const peer = HUFFMA.with(-1, resolve(Deno.env.get("INIT_CWD") ?? ".", other, "main.ts"));
  const rows = [["Program", "Ours", "Peer", "Ratio", "Our score", "Peer's score"]];
  for (const [name, { files, options, runs }] of Object.entries(PROGRAMS)) {
    if (only.length > 0 && !only.includes(name)) continue;
    writeTree(join(dir, name), files);
    const results: { seconds: number; text: string }[][] = [[], []];
    for (let round = 0; round < runs; round++) {
      for (const [side, huffma] of [HUFFMA, peer].entries()) {
        const command = [...huffma, "grade", "--seed", "1", ...options];
        results[side].push(await timed(command, join(dir, name), 1));
      }
    }
    const [ours, theirs] = results
      .map((side) => side.sort((a, b) => a.seconds - b.seconds)[runs >> 1]);
    rows.push([
      name,
      ...[ours, theirs].map(({ seconds }) => `${seconds.toFixed(2)} s`),
      (ours.seconds / theirs.seconds).toFixed(2),
      ...[ours, theirs].map(({ text }) => text.match(/^Score: (\S+)/m)![1]),
    ]);
  }
  console.log(alignColumns(rows, (column) => column > 0).join("\n"));
}

const [first, ...rest] = Deno.args;
await withTempDir((dir) =>
  first === "--against" ? timeAgainst(rest, dir) : timeClass(Deno.args, dir)
);
