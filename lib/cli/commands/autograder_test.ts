// @ts-nocheck: tests need no annotations.
// Takes bundles through Gradescope's steps, with a temporary folder for /autograder.

import assert from "node:assert/strict";
import { findOnPath } from "../../grading/running/executables.ts";
import { project, writeCourse } from "../../testing/course.ts";
import { C_SOURCE, writeTree } from "../../testing/grading.ts";
import { DENO_VERSION } from "../../version.ts";
import { huffma, needing, run, shell, withTempDir } from "../../testing/command.ts";

const PROGRAM = Deno.readTextFileSync(C_SOURCE);
// Gradescope's containers have no bubblewrap, so the bundle must be safe without it.
const QUICK = ["--sandbox", "off", "--diagnose-time", "0"];

async function succeed(running) {
  const result = await running;
  assert.equal(result.code, 0, result.text + result.stderr);
  return result;
}

/** Writes a bundle and unpacks it. The teacher's own files are gone before `check` runs. */
function withBundle(args, courseFiles, check) {
  return withTempDir(async (dir) => {
    Deno.chmodSync(dir, 0o755);
    const root = `${dir}/auto grader`;
    Deno.mkdirSync(`${dir}/course`);
    writeTree(`${dir}/course`, courseFiles);
    await succeed(huffma(["autograder", "../out.zip", ...args], { cwd: `${dir}/course` }));
    const unpack = `rm -r course; mkdir -p "${root}/results"; cd "${root}"
      unzip -q ../out.zip -d source && cp source/run_autograder .`;
    await succeed(shell(unpack, dir));
    Deno.mkdirSync(`${dir}/bin`);
    Deno.symlinkSync(Deno.execPath(), `${dir}/bin/deno`);
    const env = { AUTOGRADER_ROOT: root, PATH: `${dir}/bin:${Deno.env.get("PATH")}` };
    await check({
      dir,
      root,
      setUp: (more) =>
        run(["/bin/bash", "source/setup.sh"], { cwd: root, env: { ...env, ...more } }),
      async grade(files) {
        await succeed(shell("rm -rf submission; mkdir submission", root));
        writeTree(`${root}/submission`, files);
        const ran = await run([`${root}/run_autograder`], { cwd: root, env });
        return { ...ran, ...JSON.parse(Deno.readTextFileSync(`${root}/results/results.json`)) };
      },
    });
  });
}

function submissionWith(fault) {
  const Makefile = `huffman: huffman.c\n\t$(CC) -DFAULT='"${fault}"' -o $@ $<\n`;
  return { "hw 1/huffman.c": PROGRAM, "hw 1/Makefile": Makefile };
}

needing("unzip", "gcc", "make").test(
  "a bundle grades by the rubric and the cases that it carries",
  () =>
    withBundle(
      [
        ...QUICK,
        ...["--rubric", "my rubric.csv", "--cases", "inputs", "--only", "empty,custom"],
        ...["--build", `test "$GREETING" = "it's \\$HOME" && make`, "--env", "GREETING=it's $HOME"],
        ...["--", "./huffman"],
      ],
      {
        "my rubric.csv": "\ufeffrule;points\r\nempty;2,5\r\ncustom;7,5\r\n",
        "inputs/poem.txt": "a rose is a rose",
        "inputs/week 2/été": "summer",
      },
      async ({ setUp, grade }) => {
        await succeed(setUp());
        const right = await succeed(grade(submissionWith("")));
        assert.equal(right.score, 10, right.output);
        assert.ok(right.tests.every(({ status }) => status === "passed"));
        assert.ok(
          right.tests.some(({ name }) => name.normalize() === "compress custom/week 2/été"),
        );

        const crashing = await succeed(grade(submissionWith("crash-on-empty")));
        assert.equal(crashing.score, 7.5);
        assert.match(crashing.tests.find(({ status }) => status === "failed").output, /SIGSEGV/);

        const empty = await succeed(grade({}));
        assert.equal(empty.score, 0);
        assert.match(empty.tests[0].output, /^build-failed.*holds no files/s);
      },
    ),
);

needing("unzip").test(
  "a bundle carries a reference, and grades against it",
  () =>
    withBundle(
      [...QUICK, "--reference", "solution", "--only", "abracadabra", "--", "./z"],
      { "solution/z": '#!/bin/sh\nexec gzip -n "$@"\n' },
      async ({ grade }) => {
        const scoreOf = async (z) => (await succeed(grade({ z: `#!/bin/sh\n${z}\n` }))).score;
        assert.equal(await scoreOf('gzip -n "$@"'), 2);
        assert.equal(await scoreOf('gzip -n -1 "$@"'), 1);
      },
    ),
);

needing("unzip").test(
  "a bundle carries an assignment, and shows nothing of a hidden case",
  () =>
    withTempDir(async (teachers) => {
      await writeCourse(teachers, "--diagnose-time", "20", "--shrink-time", "5");
      const args = ["--assignment", `${teachers}/hw`, "--sandbox", "off"];
      await withBundle(args, {}, async ({ dir, grade }) => {
        Deno.removeSync(`${teachers}/hw`, { recursive: true });
        assert.equal((await succeed(grade(project(".")))).score, 40);

        const { score, output, tests } = await grade(project(".", "echo read: $(cat) >&2; exit 3"));
        assert.equal(score, 24);
        assert.match(output, /^14 \/ 20 .*leaves out the hidden tests/s);
        assert.deepEqual(
          tests.filter(({ visibility }) => visibility === "after_published").map(({ name }) =>
            name
          ),
          ["compress hidden 1", "decompress hidden 1"],
        );
        const shown = JSON.stringify({ output, tests });
        assert.match(shown, /stderr: +\| read:.*--assignment PATH\/TO\/HANDOUT/);
        assert.doesNotMatch(shown, new RegExp(`SECRET|SOLUTION|${dir}`));
      });
    }),
);

needing("unzip").test(
  "without a rubric, the score is out of what the autograder is worth",
  () =>
    withBundle(
      [...QUICK, "--reference", "solution", "--only", "ab", "--", "sh", "z.sh"],
      project("solution"),
      async ({ root, grade }) => {
        const outline = [{ type: "Manual", weight: "5.0" }, {
          type: "ProgrammingQuestion",
          weight: "15.0",
        }];
        for (
          const [assignment, due] of [
            [{ total_points: "20.0", outline }, 7.5],
            [{ total_points: "20.0" }, 10],
            [null, 1],
          ]
        ) {
          Deno.writeTextFileSync(
            `${root}/submission_metadata.json`,
            JSON.stringify({ assignment }),
          );
          const { score, tests } = await succeed(grade(project(".", "false")));
          assert.deepEqual([score, tests[0].max_score], [due, due]);
        }
      },
    ),
);

Deno.test({
  name: "a submission and its build can neither read the answers nor write the results",
  ignore: Deno.uid() !== 0 || !findOnPath("unzip"),
  fn: () =>
    withBundle(
      [...QUICK, ..."--cases in --only custom --reference ref".split(" ")]
        .concat("--build", "./pry 2> built", "--", "./pry"),
      { "in/secret": "secret", "ref": '#!/bin/sh\nexec gzip -n "$@"\n' },
      async ({ dir, root, grade }) => {
        Deno.writeTextFileSync(`${dir}/open`, "open");
        Deno.writeTextFileSync(`${root}/submission_metadata.json`, "{}");
        await succeed(shell("chmod -R a+rwX .", root));
        const { tests } = await grade({
          pry: `#!/bin/sh
            exec >&2; [ ! -s built ] || cat built; cd '${root}'
            for file in ../open source/assignment/cases/secret source/assignment/reference/ref source/huffma/conformance/manifest.json \\
              source/run_autograder run_autograder submission_metadata.json results/results.json
            do ! cat $file >/dev/null 2>&1 || echo "$(id -un) read $file"; done
            for file in results/results.json results/new source/new new
            do ! touch $file 2>/dev/null || echo "wrote $file"; done`,
        });
        const said = [...tests[0].output.matchAll(/\| (.*)/g)].map(([, line]) => line);
        assert.deepEqual(said, ["nobody read ../open", "nobody read ../open"]);
      },
    ),
});

needing("unzip").test(
  "the results so far outlast the deadline, and a grader that cannot start says so",
  () =>
    withBundle(
      [...QUICK, ..."--only custom --cases in --timeout 60 --deadline 77 -- ./slow".split(" ")],
      { "in/a": "ab", "in/b": "" },
      async ({ dir, root, grade }) => {
        // With this in place of the clock, the deadline comes when the first verdict is on disk.
        writeTree(`${dir}/bin`, {
          timeout: `#!/bin/sh
          echo "deadline $2"; shift 2; "$@" &
          while kill -0 $! && ! grep -q wrong-output ../results/results.json; do sleep 0.1; done
          kill $!; wait; exit 124`,
        });
        const cut = await succeed(grade({ slow: '#!/bin/sh\n[ "$(wc -c)" != 0 ] || sleep 50\n' }));
        assert.match(cut.text, /^deadline 77$/m);
        assert.match(cut.output, /did not finish/);
        assert.deepEqual(
          cut.tests.map(({ output }) => output.match(/^[\w-]+/)[0]),
          ["wrong-output", "not-run", "not-run", "not-run"],
        );

        Deno.removeSync(`${root}/source/assignment/cases`, { recursive: true });
        const broken = await grade({});
        assert.deepEqual([broken.code, broken.tests], [1, []]);
        assert.match(broken.output, /no fault of your submission/);
      },
    ),
);

needing("unzip").test(
  "on a bare image, setup.sh installs what is missing, and only once",
  () =>
    withBundle(
      ["--build", "javac Huff.java", "--package", "libextra-dev", "--", "java", "Huff"],
      {},
      async ({ dir, setUp }) => {
        const bare = `${dir}/bare`;
        // These stand in for the package managers, and keep a log of what they are asked.
        writeTree(dir, {
          "bare/apt-get":
            `#!/bin/sh\necho "apt-get $*" >> '${dir}/log'; cp '${dir}'/apt/* '${bare}'`,
          "apt/dpkg-query": "#!/bin/sh\nprintf installed",
          "apt/npm":
            `#!/bin/sh\necho "npm $4" >> '${dir}/log'; tar -C '${dir}' -czf deno-1.tgz package`,
          "package/deno": `#!/bin/sh\necho "deno ${DENO_VERSION} (stable)"`,
          ...Object.fromEntries(
            ["java", "javac", "gcc", "g++", "bsdtar", "7z"].map((
              tool,
            ) => [`apt/${tool}`, "#!/bin/sh"]),
          ),
        });
        const present = "realpath dirname mkdir uname rm tar gzip chmod cp ln make";
        await succeed(shell(`for tool in ${present}; do ln -s "$(type -P $tool)" bare; done`, dir));
        await succeed(setUp({ PATH: bare }));
        await succeed(setUp({ PATH: bare }));
        assert.deepEqual(Deno.readTextFileSync(`${dir}/log`).trim().split("\n"), [
          "apt-get update",
          "apt-get install -y --no-install-recommends npm ca-certificates build-essential " +
          "default-jdk-headless libarchive-tools p7zip-full libextra-dev",
          `npm @deno/linux-${Deno.build.arch === "x86_64" ? "x64" : "arm64"}-glibc@${DENO_VERSION}`,
        ]);

        Deno.removeSync(`${bare}/java`);
        Deno.removeSync(`${dir}/apt/java`);
        const { code, stderr } = await setUp({ PATH: bare });
        assert.equal(code, 1);
        assert.match(stderr, /java is not installed/);
      },
    ),
);

Deno.test("a wrong call is found before any bundle is written", () =>
  withTempDir(async (cwd) => {
    writeTree(cwd, { rubric: "cokie 5\n" });
    for (
      const [line, message] of [
        ["-- ./huffman", /no name for the bundle/],
        ["rubric -- ./huffman", /must end in .zip/],
        ["a.zip -F hc", /no command/],
        ["a.zip --rubric rubric -- ./huffman", /line 1: .*did you mean "cookie"/],
        ["a.zip --rubric - -- ./huffman", /regular file/],
        ["a.zip --class . -- ./huffman", /Unknown option '--class'/],
        ["a.zip --package $(id) -- ./huffman", /takes an apt package/],
      ]
    ) {
      const { code, stderr } = await huffma(["autograder", ...line.split(" ")], { cwd });
      assert.match(stderr, message);
      assert.equal(code, 2);
    }
    assert.deepEqual([...Deno.readDirSync(cwd)].map(({ name }) => name), ["rubric"]);
  }));
