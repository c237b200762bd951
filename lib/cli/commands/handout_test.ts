// @ts-nocheck: tests need no annotations.

import assert from "node:assert/strict";
import { huffma, shell, withTempDir } from "../../testing/command.ts";
import { COURSE_FILES, project, writeCourse } from "../../testing/course.ts";
import { graded, writeTree } from "../../testing/grading.ts";

async function writeHandout(cwd, ...args) {
  const { code, stderr } = await huffma(["handout", "out", ...args], { cwd });
  assert.equal(code, 0, stderr);
}

/** Grades a project in its own folder, as its student does. */
async function gradeOwn(dir, ...commands) {
  writeTree(dir, project("mine", ...commands));
  const { first, stderr } = await graded(["--assignment", "../out"], `${dir}/mine`);
  const verdicts = first.cases.filter(({ name }) => name === "custom/poem.txt");
  return { ...first, stderr, poem: verdicts.map(({ verdict }) => verdict) };
}

Deno.test("a handout has no secret, and its goldens judge as the reference would", () =>
  withTempDir(async (dir) => {
    await writeCourse(dir, "--only", "custom/SECRET-name.txt");
    await writeHandout(dir, "--assignment", "hw");
    Deno.removeSync(`${dir}/hw`, { recursive: true });
    const everything = "find out; find out -type f -exec cat {} +; gzip -dc out/goldens/*.hft";
    assert.doesNotMatch((await shell(everything, dir)).text, /SECRET|SOLUTION/);

    const right = await gradeOwn(dir);
    assert.deepEqual([right.score, right.maxScore, right.stderr], [40, 40, ""]);
    assert.match(right.notes.join("\n"), /without the solution.*solution's decoder.*hidden cases/s);
    assert.deepEqual((await gradeOwn(dir, "gzip -n -9")).poem, ["pass", "pass"]);
    assert.deepEqual((await gradeOwn(dir, "gzip -n | tail -c +2")).poem, ["wrong-output", "pass"]);
    assert.deepEqual((await gradeOwn(dir, "gzip -n -9", "cat")).poem, ["not-run", "wrong-output"]);
    assert.deepEqual((await gradeOwn(dir, "od", "cat")).poem, ["wrong-output", "wrong-output"]);
    assert.equal((await gradeOwn(dir, "gzip -n", "gzip -d; true")).score, 24);

    writeTree(dir, { "out/goldens/abracadabra.hft": "changed" });
    await assert.rejects(gradeOwn(dir), /Cannot use the goldens.*abracadabra/);
  }));

Deno.test("a handout's fresh cases outlast another seed, and what the reference fails is left out", () =>
  withTempDir(async (dir) => {
    writeTree(dir, project("solution", "tr -d a | gzip -n"));
    const options = "--reference solution --only fresh-skewed,ab -- sh z.sh";
    await writeHandout(dir, ...options.split(" "));
    writeTree(dir, project("mine"));
    const { first, stderr } = await graded(
      ["--assignment", "../out", "--seed", "99"],
      `${dir}/mine`,
    );
    assert.deepEqual([first.score, first.maxScore, stderr], [2, 2, ""]);
  }));

Deno.test("a handout keeps apart from the teacher's files, wherever those lie", () =>
  withTempDir(async (cwd) => {
    writeTree(cwd, {
      ...COURSE_FILES,
      "inputs/secret/SECRET": "SECRET",
      "staff/in/SECRET": "SECRET!",
    });
    await writeHandout(cwd, "--cases", "secret", "--cookie", "HUFFMA3");
    const nested = "-f --overlay staff --hidden-cases staff/in --hidden-cases secret";
    await writeHandout(cwd, ...nested.split(" "));
    const listed = () => shell("find . -type f | sort | xargs", `${cwd}/out`);
    assert.equal((await listed()).text, "./huffma.json ./overlay/driver ./workbench.html\n");
    await writeHandout(cwd, ..."-f --cases inputs --hidden-cases inputs/secret".split(" "));
    assert.doesNotMatch((await listed()).text, /SECRET|overlay/);

    await writeCourse(cwd);
    for (
      const [line, message] of [
        ["hw -f --assignment hw", /mix the handout with the teacher's/],
        ["hw -f", /mix the handout/],
        [". --assignment hw", /mix the handout/],
        ["out --assignment hw", /already has huffma.json/],
        ["new --assignment hw --only hidden", /every chosen case is hidden/],
        ["new --assignment hw --overlay hw/overlay --overlay solution", /the whole reference/],
      ]
    ) {
      const { code, stderr } = await huffma(["handout", ...line.split(" ")], { cwd });
      assert.match(stderr, message);
      assert.equal(code, 2);
    }
  }));
