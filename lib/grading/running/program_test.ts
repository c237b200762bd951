// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { HUFFMA, needing, withTempDir } from "../../testing/command.ts";
import {
  compileRight,
  graded,
  interruptOnceRunning,
  processesNaming,
  PYTHON,
  PYTHON_SOURCE,
  verdictsOf,
  writeFaultyClass,
  writeTree,
} from "../../testing/grading.ts";
import { CAN_SANDBOX, requestFor, withProgram } from "../../testing/programs.ts";

const VERDICTS = {
  "prints-forever": "output-limit",
  "complains-forever": "output-limit",
  "eats-memory": "memory-limit",
  "never-reads": "wrong-output",
  "prints-invalid-utf8": "crash",
  "leaves-children": "pass",
};

/** These tests are about verdicts, so the search for causes gets only a moment. */
const BRIEFLY = ["--diagnose-time", "1"];

/** Grades with a temporary folder of its own, and checks that nothing is left in it or from it. */
async function gradedCleanly(args, dir) {
  const TMPDIR = `${dir}/.tmp`;
  Deno.mkdirSync(TMPDIR);
  const result = await graded(["--class", ".", ...BRIEFLY, ...args], dir, { TMPDIR });
  deepEqual([...Deno.readDirSync(TMPDIR)], []);
  deepEqual(processesNaming(TMPDIR), []);
  return result;
}

for (const sandbox of ["auto", "off"]) {
  needing("gcc").test(
    `each misbehaviour gets its verdict and leaves nothing (sandbox ${sandbox})`,
    () =>
      withTempDir(async (dir) => {
        await writeFaultyClass(dir, Object.keys(VERDICTS));
        writeTree(dir, {
          "fills-disk/huffman":
            "#!/bin/sh\nfor n in 1 2 3 4; do truncate -s 30M f$n; done; sleep 20",
          "locks-folders/huffman": '#!/bin/sh\nmkdir -p a/b; chmod 0 a/b a . "$TMPDIR"; exit 1',
        });
        const { byName } = await gradedCleanly(
          [
            "--sandbox",
            sandbox,
            "--only",
            "abracadabra",
            "--memory-limit",
            "32M",
            "--",
            "./huffman",
          ],
          dir,
        );
        const expected = { ...VERDICTS, "fills-disk": "output-limit", "locks-folders": "crash" };
        for (const [name, verdict] of Object.entries(expected)) {
          deepEqual([name, verdictsOf(byName[name])], [name, [verdict]]);
        }
        equal(byName["prints-invalid-utf8"].cases[0].stderr, "\ufffd\ufffd\x1b[2J<b>");
      }),
  );

  Deno.test(`Ctrl-C leaves no process and no file (sandbox ${sandbox})`, () =>
    withTempDir(async (dir) => {
      const TMPDIR = `${dir}/.tmp`;
      Deno.mkdirSync(TMPDIR);
      const nap = `20.${crypto.getRandomValues(new Uint32Array(1))[0]}`;
      writeTree(dir, {
        "naps/huffman":
          `#!/bin/sh\n(env -i setsid /bin/sleep ${nap} &); setsid sleep ${nap} & sleep ${nap}`,
      });
      const options = ["--class", ".", "--sandbox", sandbox, "--timeout", "60", "-o", "r.json"];
      const args = [...HUFFMA.slice(1), "grade", ...options, "--", "./huffman"];
      const grader = new Deno.Command(HUFFMA[0], { args, cwd: dir, env: { TMPDIR } }).spawn();
      equal(await interruptOnceRunning(grader, nap), 130);
      deepEqual([processesNaming(nap), [...Deno.readDirSync(TMPDIR)]], [[], []]);
      const { complete, submissions: [partial] } = JSON.parse(
        Deno.readTextFileSync(`${dir}/r.json`),
      );
      deepEqual([complete, partial.score, verdictsOf(partial)], [false, 0, ["not-run"]]);
    }));
}

Deno.test("a child that sheds its parent, session and environment is ended too", () =>
  withTempDir(async (dir) => {
    const child = `env -i setsid /bin/sh -c 'sleep 20; :' "$TMPDIR"`;
    writeTree(dir, { "hides/huffman": `#!/bin/sh\n(${child} &); sleep 0.3` });
    await gradedCleanly(["--sandbox", "off", "--only", "ab", "--", "./huffman"], dir);
  }));

needing("gcc").test(
  "the grader gives up on a program that always times out",
  () =>
    withTempDir(async (dir) => {
      await writeFaultyClass(dir, ["loops"]);
      const { first } = await gradedCleanly(["--timeout", "0.1", "--", "./huffman"], dir);
      deepEqual(verdictsOf(first), ["timeout"]);
      equal(first.cases.filter(({ message }) => message.includes("still running")).length, 6);
    }),
);

needing("python3").test(
  "a script's misbehaviours get the same verdicts",
  () =>
    withTempDir(async (dir) => {
      const faults = ["prints-forever", "eats-memory"];
      const source = Deno.readFileSync(PYTHON_SOURCE);
      for (const fault of faults) {
        writeTree(dir, { [`${fault}/h.py`]: source, [`${fault}/fault`]: fault });
      }
      const args = ["--only", "ab", "--memory-limit", "32M", "--compress", `'${PYTHON}' h.py`];
      const { byName } = await gradedCleanly(args, dir);
      for (const fault of faults) {
        deepEqual(verdictsOf(byName[fault]), [VERDICTS[fault]]);
      }
    }),
);

Deno.test("a build that misbehaves fails, with its log", () =>
  withTempDir(async (dir) => {
    writeTree(dir, {
      "breaks/b": "echo no such header >&2; exit 2",
      "prints/b": "timeout 20 yes",
      "makes-nothing/b": "",
    });
    const { byName } = await gradedCleanly(["--build", "sh b", "--", "./huffman"], dir);
    deepEqual(byName.breaks.build, {
      ok: false,
      message: "The build exited with code 2.",
      log: "no such header\n",
    });
    match(byName.prints.build.message, /far more/);
    ok(byName.prints.build.log.length <= 8192);
    match(byName["makes-nothing"].build.message, /no \.\/huffman after the build/);
    for (const each of Object.values(byName)) deepEqual(verdictsOf(each), ["build-failed"]);
    const { first } = await graded(
      ["--build", "sleep 20", "--build-timeout", "0.1", "--", "./x"],
      dir,
    );
    match(first.build.message, /still running/);
  }));

Deno.test("an output that is a link or a FIFO is no output", () =>
  withTempDir(async (dir) => {
    writeTree(dir, { "links/z": '#!/bin/sh\nln -s "$3" "$5"', "fifo/z": '#!/bin/sh\nmkfifo "$5"' });
    const { results } = await gradedCleanly(["-F", "lz78", "--only", "abab", "--", "./z"], dir);
    const ids = results.submissions.flatMap(({ cases }) =>
      cases.map(({ mistakes }) => mistakes[0].id)
    );
    deepEqual(ids, Array(4).fill("no-output"));
  }));

needing("gcc").test(
  "the memory limit leaves a sanitizer build working",
  () =>
    withTempDir(async (dir) => {
      await compileRight(dir, "-fsanitize=address");
      const { first } = await graded(["--only", "abracadabra", "--", "./huffman"], dir);
      deepEqual(verdictsOf(first), ["pass"]);
    }),
);

Deno.test(
  { name: "--user runs the build and the program as that user", ignore: Deno.uid() !== 0 },
  () =>
    withTempDir(async (dir) => {
      writeTree(dir, { who: "#!/bin/sh\ntouch mine && echo $(cat built) $(id -un) >&2; exit 1" });
      for (const sandbox of ["auto", "off"]) {
        const args = [
          "--user",
          "nobody",
          "--sandbox",
          sandbox,
          "--submission",
          ".",
          "--only",
          "ab",
        ];
        const { first } = await graded([
          ...args,
          ...BRIEFLY,
          "--build",
          "id -un >built",
          "--",
          "./who",
        ], dir);
        equal(first.cases[0].stderr, "nobody nobody\n");
      }
    }),
);

Deno.test("a decoder that signals its own process group costs the encoder nothing", () =>
  withTempDir(async (dir) => {
    writeTree(dir, { huffman: '#!/bin/sh\n[ "$1" = -d ] && kill 0\nexit 7' });
    const { first } = await graded([...BRIEFLY, "--", "./huffman"], dir);
    const { compress, decompress } = Object.groupBy(first.cases, ({ direction }) => direction);
    deepEqual(new Set(compress.map(({ exitCode }) => exitCode)), new Set([7]));
    ok(decompress.every(({ signal }) => signal));
  }));

Deno.test("a change to the input's bytes is noticed, and nothing less", () =>
  withProgram({ notes: "" }, async (program) => {
    const changes = {
      ': >"$1"': true,
      'rm "$1"': true,
      'echo >>"$1"': true,
      'printf x 1<>"$1"': true,
      'printf a 1<>"$1"': undefined,
      'chmod 0 "$1"': undefined,
    };
    for (const [script, expected] of Object.entries(changes)) {
      const words = ["sh", "-c", `cat "$1"; ${script}`, "sh", "{in}"];
      const { inputChanged, output } = await program.run(requestFor({ words }, "abc"));
      deepEqual([script, inputChanged, output.length], [script, expected, 3]);
    }
  }));

Deno.test("whatever a program does to its folders, the next run starts afresh", async () => {
  const scripts = [
    'for n in $(seq 30); do mkdir -p "$0" && cd -P "$0" || break; done',
    'rm -rf "$PWD" "${1%/*}" "$TMPDIR"',
    'touch "$(printf "\\377")" "$(printf "\\376")"; mkdir a; chmod 0 notes a . "${1%/*}"',
    'mkdir "$1.txt"',
  ];
  for (const isSandboxed of new Set([CAN_SANDBOX, false])) {
    await withProgram({ notes: "kept" }, async (program) => {
      for (const script of scripts) {
        const words = ["sh", "-c", script, "d/".repeat(100), "{in}"];
        await program.run(requestFor({ words, outputSuffix: ".txt" }, "abc"));
        const { output } = await program.run(requestFor({ words: ["sh", "-c", "cat *"] }, ""));
        deepEqual([script, new TextDecoder().decode(output)], [script, "kept"]);
      }
    }, { isSandboxed });
  }
});
