// Tries a `huffma`, however it was installed, as a user would.

import { deepStrictEqual, ok } from "node:assert/strict";
import { run, THROUGH_PIPE, withTempDir } from "./command.ts";
import { COMMANDS } from "../cli/command_table.ts";
import { quoteWords } from "../grading/running/quoting.ts";
import { findOnPath } from "../grading/running/executables.ts";
import { FORMAT_NAMES } from "../mod.ts";
import { VERSION } from "../version.ts";

const ON_ANY_SYSTEM = `
  test "$(huffma --version)" = "huffma ${VERSION}"
  # A second thread starts only at 32 MiB.
  seq 1 5000000 > book
  huffma -T2 < book > book.huff
  cat book.huff | huffma -d -T2 | cmp - book
  head -c 300000 book > chapter
  for format in ${FORMAT_NAMES.join(" ")}; do
    huffma compress -F $format -o $format.packed chapter
    huffma decompress -F $format -o $format.back $format.packed
    cmp $format.back chapter
  done
  huffma test book.huff
  printf abracadabra > word
  huffma compare word | grep adaptive
  huffma explain --html page.html word
  grep -i '<!doctype html' page.html > /dev/null
  { huffma < word; echo; } > wrong
  { huffma diagnose word wrong || test $? = 1; } | grep extra-tail
  huffma workbench workbench.html
  grep 'Hex dump' workbench.html > /dev/null
  huffma conformance export suite
  test -s suite/manifest.json
  huffma completions bash | grep diagnose
  huffma autograder bundle.zip --build make -- ./huffman
  grep -a 'lib/cli/commands/grade\\.[jt]s' bundle.zip > /dev/null`;

const WHERE_GRADING_WORKS = `
  huffma grade --only implied -- huffma
  huffma assignment hw --only ab -- huffma
  huffma handout hw-students --assignment hw
  huffma grade --assignment hw-students
  huffma grade -F hc --only abracadabra -- huffma
  { huffma grade --only ab --shrink-time 0 --report json -- cat || test $? = 1; } |
    grep wrong-output`;

/** Python gives the negative of the signal that ended a program, where a shell shows only a code. */
const PIPES_AND_SIGNALS = `
  huffma < chapter > chapter.huff
  ${quoteWords(THROUGH_PIPE)} non-blocking-pipe late huffma -d < chapter.huff | cmp - chapter
  python3 -c '
import glob, signal, subprocess
from subprocess import PIPE
child = subprocess.Popen(["huffma", "-d"], stdin=open("book.huff"), stdout=PIPE)
child.stdout.close()
assert child.wait() == -signal.SIGPIPE, child.returncode
for number in signal.SIGINT, signal.SIGTERM:
    child = subprocess.Popen(["huffma", "encode", "-o", "unfinished"], stdin=PIPE)
    child.stdin.write(bytes(3 << 20))
    child.send_signal(number)
    assert child.wait() == -number, child.returncode
    assert glob.glob(".huffma-*") + glob.glob("unfinished") == []
'`;

const LOCATING_A_CRASH = `
  mkdir crashing
  printf 'int main(void) {\\n  return *(volatile int *)0;\\n}\\n' > crashing/main.c
  huffma grade --submission crashing --build 'gcc -o huffman main.c' --only ab \\
    --diagnose-time 300 --shrink-time 0 --compress ./huffman -o crash.txt || test $? = 1
  grep 'main.c:2: It uses a null pointer' crash.txt`;

/** Runs a bash script that must succeed at every step, and returns its stdout. */
export async function succeed(
  script: string,
  cwd: string,
  env?: Record<string, string>,
): Promise<string> {
  const { code, text, stderr } = await run(["bash", "-euxo", "pipefail", "-c", script], {
    cwd,
    env,
  });
  ok(code === 0, `${text}${stderr}`);
  return text;
}

/** Uses each command from an empty folder. `setUp` is a line of bash that puts `huffma` on PATH. */
export function tryEveryCommand(
  setUp: string,
  { canGrade = Deno.build.os !== "windows" }: { canGrade?: boolean } = {},
): Promise<void> {
  const script = ON_ANY_SYSTEM + WHERE_GRADING_WORKS;
  deepStrictEqual([...COMMANDS.keys()].filter((name) => !script.includes(`huffma ${name} `)), []);
  const onLinuxWith = (program: string, lines: string): string =>
    Deno.build.os === "linux" && findOnPath(program) ? lines : "";
  const grading = canGrade ? WHERE_GRADING_WORKS + onLinuxWith("gcc", LOCATING_A_CRASH) : "";
  return withTempDir(async (dir) => {
    await succeed(
      `${setUp}\n${ON_ANY_SYSTEM}${onLinuxWith("python3", PIPES_AND_SIGNALS)}${grading}`,
      dir,
    );
  });
}
