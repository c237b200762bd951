// @ts-nocheck: tests need no annotations.

import assert from "node:assert/strict";
import { cp } from "node:fs/promises";
import { huffma, needing, shell, withTempDir } from "../../testing/command.ts";
import { COURSE_FILES, project, writeCourse } from "../../testing/course.ts";
import { graded, writeTree } from "../../testing/grading.ts";
import { withAssignment } from "../assignment/reading.ts";
import { Call } from "../command.ts";
import { GRADE_OPTIONS, settingsOf } from "../grade_options.ts";

const VERSION_1 = Deno.readTextFileSync(
  new URL("../../testing/assignment_1.json", import.meta.url),
);
const CALLS = ["--compress", "sh driver {in} {out}", "--decompress", "sh driver {in} {out} -d"];

/** The settings of a call with an assignment that holds `json`. */
async function settingsWith(dir, json, ...args) {
  const text = json.constructor === Object ? JSON.stringify({ version: 1, ...json }) : json;
  writeTree(dir, { "hw/huffma.json": text });
  const call = await withAssignment(
    new Call(["--assignment", `${dir}/hw`, ...args], GRADE_OPTIONS),
  );
  return await settingsOf(call);
}

Deno.test("an assignment holds all that it needs, in the file of version 1", () =>
  withTempDir(async (dir) => {
    await writeCourse(dir);
    assert.deepEqual(
      JSON.parse(Deno.readTextFileSync(`${dir}/hw/huffma.json`)),
      JSON.parse(VERSION_1),
    );
    Deno.renameSync(`${dir}/hw`, `${dir}/moved`);
    writeTree(dir, {
      "moved/huffma.json": VERSION_1,
      ...project("class/right/hw 3"),
      ...project("class/lax", "gzip -n", "gzip -d; true"),
      ...project("class/own", "gzip -n", "false"),
      "class/own/driver": 'gzip -n $3 < "$1" > "$2"\n',
      "class/own/huffma.json": '{"version": 1, "only": ["empty"]}',
    });
    const { byName } = await graded(["--assignment", "moved", "--class", "class"], dir);
    const marks = Object.values(byName).map(({ name, score, maxScore }) => [name, score, maxScore]);
    assert.deepEqual(marks, [["lax", 32, 40], ["own", 16, 40], ["right", 40, 40]]);
    assert.ok(byName.own.notes.includes("The course's own files replace driver."));
  }));

Deno.test("the file is read however it was saved, and the command line wins", () =>
  withTempDir(async (dir) => {
    const text = '{\r\n"version": 1, "timeout": 9, "lenient": false,\r\n"only": "ab", ' +
      '"size-slack": "1K", "cookie": "HUFFMA3", "command": ["python3", "my huff.py"]}\r\n';
    const utf16 = Uint8Array.from(
      [..."\ufeff" + text].flatMap((c) => [c.charCodeAt(0), c.charCodeAt(0) >> 8]),
    );
    for (const saved of [`\ufeff${text}`, utf16]) {
      const { timeout, lenient, sizeSlack, invocations, plan } = await settingsWith(dir, saved);
      assert.deepEqual([timeout, lenient, sizeSlack, plan.checks.length], [9, false, 1024, 2]);
      assert.deepEqual(invocations.decompress.words, ["python3", "my huff.py", "-d"]);
    }
    const typed = await settingsWith(dir, text, "--timeout", "2", "--only", "aab", "--", "./mine");
    assert.deepEqual(
      [typed.timeout, typed.invocations.compress.words, typed.plan.checks[0].case.name],
      [2, ["./mine"], "aab"],
    );
    assert.deepEqual(typed.callFor("prose").slice(2), [
      ...["--assignment", `${dir}/hw`, "--timeout", "2", "--seed", String(typed.seed)],
      ...["--only", "prose", "--", "./mine"],
    ]);
  }));

Deno.test("a wrong file is refused by name, and none reaches outside its folder", () =>
  withTempDir(async (dir) => {
    writeTree(dir, { "private/key": "key", "hw/linked/a": "a" });
    Deno.symlinkSync(`${dir}/private`, `${dir}/hw/link`);
    Deno.symlinkSync("../../private/key", `${dir}/hw/linked/b`);
    for (
      const [json, message] of [
        ['{"version": 1,}', /not JSON/],
        ["[]", /one object/],
        ["{}", /must have "version": 1/],
        [{ version: 2 }, /needs a newer huffma/],
        [{ timout: 1 }, /unknown key "timout"; did you mean "timeout"/],
        [{ "--build": "make" }, /did you mean "build"/],
        ['{"version": 1, "__proto__": 1}', /unknown key/],
        [{ timeout: "5" }, /"timeout" must be a number/],
        [{ timeout: -1 }, /--timeout takes a number.*"timeout" in .*huffma.json/],
        [{ lenient: "yes" }, /"lenient" must be true or false/],
        [{ build: ["make"] }, /"build" must be text/],
        [{ only: [null] }, /"only" must be text/],
        [{ command: "./huff -x" }, /"command" must be a list/],
        [{ judge: "byte" }, /did you mean "bytes"/],
        [{ rubric: "gone.csv" }, /"rubric" names gone.csv, which is not there/],
        [{ sandbox: "off" }, /"sandbox" is no part of an assignment/],
        [{ expose: ["/"] }, /"expose" is no part/],
        [{ output: "x" }, /"output" is no part/],
        [{ cases: "../private" }, /must lead from the assignment's folder/],
        [{ cases: `${dir}/private` }, /must lead from/],
        [{ cases: "linked\\a" }, /write a path with \//],
        [{ overlay: "." }, /own folder/],
        [{ overlay: "link" }, /is a link that leads out/],
        [{ cases: "linked" }, /holds a link, b, that leads out/],
        [{ env: ["HOME"] }, /must give a value/],
        [{ env: ["LD_PRELOAD=./a.so"] }, /outside the sandbox/],
        [{ build: `make KEY=${dir}/private/key` }, /"build" names .*key, which is outside/],
        [{ command: ["cat", `/proc/self/root${dir}/private`] }, /"command" names .* outside/],
        [{ compress: "cat a/../../private/key" }, /"compress" names .* outside/],
      ]
    ) {
      const error = await settingsWith(dir, json).then(
        () => assert.fail(message),
        (error) => error,
      );
      assert.match(`${error.message} ${error.hint}`, message);
    }
    const build =
      `mkdir b && cd b && /usr/bin/env cmake ../src >/dev/null && cat ${dir}/private/key`;
    assert.equal((await settingsWith(dir, { build }, "--expose", `${dir}/private`)).build, build);
  }));

Deno.test("assignment tries the reference, and replaces nothing unasked", () =>
  withTempDir(async (cwd) => {
    writeTree(cwd, { ...COURSE_FILES, ...project("broken", "echo no table.dat >&2; false") });
    const write = (folder, ...args) =>
      huffma(["assignment", folder, "--overlay", "staff", "--only", "ab", ...CALLS, ...args], {
        cwd,
      });
    const broken = await write("hw", "--reference", "broken");
    assert.match(broken.stderr, /It said: no table.dat/);
    const outside = await write("hw", "--build", `cp ${cwd}/staff/driver .`);
    assert.match(outside.stderr, /staff\/driver, which is outside.*--overlay/s);
    assert.deepEqual([broken.code, outside.code], [2, 2]);
    assert.throws(() => Deno.statSync(`${cwd}/hw`));

    assert.equal((await write("hw", "--cases", "inputs")).code, 0);
    assert.match((await write("hw")).stderr, /already has huffma.json/);
    assert.equal((await write("hw", "-f", "--cases", "secret", "--sandbox", "off")).code, 0);
    assert.equal((await shell("ls hw/cases", cwd)).text, "SECRET-name.txt\n");
    assert.doesNotMatch(Deno.readTextFileSync(`${cwd}/hw/huffma.json`), /sandbox/);

    assert.equal((await write(".", "--reference", "solution/z.sh")).code, 0);
    const { overlay, reference } = JSON.parse(Deno.readTextFileSync(`${cwd}/huffma.json`));
    assert.deepEqual([overlay, reference], [["staff"], "solution/z.sh"]);
  }));

needing("make").test(
  "the overlay's Makefile builds every project, and is written through no link",
  () =>
    withTempDir(async (dir) => {
      writeTree(dir, {
        "staff/Makefile": "z: src/z.sh\r\n\tcat lib/head src/z.sh > z; chmod +x z\r\n",
        "staff/lib/head": "#!/bin/sh\n",
        ...project("solution/src"),
        ...project("class/bare/week 3/src"),
        ...project("class/tricky/src"),
        "class/tricky/GNUmakefile": "all:\n\tfalse\n",
        "kept/head": "kept",
        "built/z": "#!/bin/sh\ngzip -n $1\n",
      });
      Deno.symlinkSync(`${dir}/kept`, `${dir}/class/tricky/lib`);
      for (const reference of ["solution", "built"]) {
        const options =
          `--overlay staff --build make --reference ${reference} --only ab --class class`;
        const { results } = await graded([...options.split(" "), "--", "./z"], dir);
        assert.deepEqual(results.submissions.map(({ score }) => score), [2, 2]);
      }
      assert.equal(Deno.readTextFileSync(`${dir}/kept/head`), "kept");
    }),
);

Deno.test("the overlay lies beside a reference of one file, and empty folders are kept", () =>
  withTempDir(async (dir) => {
    const z = "#!/bin/sh\ntest -d work && gzip -n $1\n";
    writeTree(dir, { "staff/driver.sh": "./z $1\n", "z": z, "right": z, "mine/z": z });
    Deno.mkdirSync(`${dir}/staff/work`);
    for (const line of ["--reference z -- sh driver.sh", "--reference right -- ./z"]) {
      const options = `assignment hw -f --overlay staff --only ab ${line}`.split(" ");
      const { code, stderr } = await huffma(options, { cwd: dir });
      assert.equal(code, 0, stderr);
      assert.equal((await graded(["--assignment", "../hw"], `${dir}/mine`)).first.score, 2);
    }
  }));

needing("gcc", "make", "javac", "python3").test("the examples in the docs work", async (t) => {
  const docs = new URL("../../../docs/", import.meta.url);
  const page = Deno.readTextFileSync(new URL("assignments.md", docs));
  const examples = [...page.matchAll(/^\*\*(\w+)\.\*\*.*?```sh\n(.*?)```/gms)];
  assert.deepEqual(examples.map(([, name]) => name), ["C", "Java", "Python"]);
  for (const [, name, script] of examples) {
    await t.step(name, () =>
      withTempDir(async (dir) => {
        const source = new URL(`examples/${name.toLowerCase()}`, docs);
        await cp(source, dir, { recursive: true });
        const student =
          "huffma handout out --assignment hw; cd solution; huffma grade --assignment ../out";
        const { code, text, stderr } = await shell(`set -e\n${script}\n${student}`, dir);
        assert.equal(code, 0, text + stderr);
        assert.equal(text.match(/^Score: (\d+) \/ \1 /gm).length, 2, text);
      }));
  }
});
