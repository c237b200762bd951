// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match } from "node:assert/strict";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { HUFFMA, huffma, MAIN, withTempDir } from "../../testing/command.ts";
import { graded, verdictsOf, writeTree } from "../../testing/grading.ts";
import { CAN_SANDBOX, requestFor } from "../../testing/programs.ts";
import { Program } from "./program.ts";
import { quoteWords } from "./quoting.ts";
import { Sandbox } from "./sandbox.ts";

const ignore = !CAN_SANDBOX;
const GOLDENS = fileURLToPath(new URL("../../../conformance/huffma5", import.meta.url));

/** A program that prints the name of each of these commands that succeeds. */
function prober(tries) {
  const lines = Object.entries(tries).map(([name, command]) =>
    `(${command}) >/dev/null 2>&1 && echo ${name} >&2`
  );
  return `#!/bin/bash\n${lines.join("\n")}\nexit 1\n`;
}

function reached({ cases }) {
  return cases[0].stderr?.trim().split("\n") ?? [];
}

Deno.test(
  { name: "the sandbox shuts out what is open without it", ignore },
  () =>
    withTempDir(async (dir) => {
      using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
      const tries = {
        network: `exec 3<>/dev/tcp/127.0.0.1/${listener.addr.port}`,
        write: `touch ${dir}/written`,
        neighbour: `cat ${dir}/class/other/probe`,
        cases: `cat ${dir}/cases/secret`,
        answers: `ls ${GOLDENS}/* `,
        huffma: `cat ${MAIN}`,
      };
      writeTree(dir, {
        "class/curious/probe": prober({ ...tries, variable: 'test -n "$SECRET"' }),
        "class/other/probe": "#!/bin/sh\n",
        "cases/secret": "x",
      });
      const reachedWith = async (...options) => {
        const args = [
          "--class",
          "class",
          "--cases",
          "cases",
          "--only",
          "ab",
          "--compress",
          "./probe",
          "--diagnose-time=0",
        ];
        return reached((await graded([...args, ...options], dir, { SECRET: "1" })).first);
      };
      deepEqual(await reachedWith("--sandbox", "on", "--expose", dir), []);
      deepEqual(await reachedWith("--sandbox", "off"), Object.keys(tries));
      deepEqual(await reachedWith("--env", "SECRET", "--expose", MAIN, "--expose", dir), [
        "huffma",
        "variable",
      ]);
    }),
);

Deno.test(
  { name: "a program in its own folder sees neither the report nor the cases", ignore },
  () =>
    withTempDir(async (dir) => {
      // By the second run the report has been replaced.
      const probe = prober({
        own: `cat notes ${dir}/notes && echo new >notes`,
        report: `sleep 0.7; cat r.json || cat ${dir}/r.json`,
        cases: `cat cases/secret || cat ${dir}/cases/secret`,
        answers: `ls ${GOLDENS}/*`,
      });
      writeTree(dir, { probe, notes: "old", "cases/secret": "x" });
      const args =
        "grade --cases cases --only ab,ba,aab --diagnose-time 0 --timeout 60 -o r.json --compress ./probe";
      await huffma(args.split(" "), { cwd: dir });
      const [{ cases }] = JSON.parse(Deno.readTextFileSync(`${dir}/r.json`)).submissions;
      deepEqual(cases.map(({ stderr }) => stderr), Array(3).fill("own\n"));
      equal(Deno.readTextFileSync(`${dir}/notes`), "old");
    }),
);

Deno.test(
  { name: "the sandbox lets through the ways of naming a command", ignore },
  () =>
    withTempDir(async (dir) => {
      const wrapper = `#!/bin/sh\nexec ${quoteWords(HUFFMA)} "$@"\n`;
      writeTree(dir, { "class/one/notes": "", "home/.local/bin/huffma": wrapper });
      const env = { HOME: `${dir}/home`, PATH: `${dir}/home/.local/bin:/usr/bin:/bin` };
      const passes = async (options, cwd, env) => {
        const { first } = await graded(
          ["--sandbox", "on", "--only", "cut-in-header,ab", ...options],
          cwd,
          env,
        );
        deepEqual(verdictsOf(first), ["pass"]);
      };
      await passes(["--class", "class", "--compress", "huffma"], dir, env);
      await passes(["--class", "class", "--compress", "huffma"], dir, { PATH: "/usr/bin:/bin" });
      await passes(["--compress", quoteWords([Deno.execPath(), "run", "main.ts"])], dirname(MAIN));
    }),
);

Deno.test("without bubblewrap, auto says so and on refuses", () =>
  withTempDir(async (dir) => {
    const args = ["--only", "ab", "--", "/bin/cat"];
    const { stderr, results } = await graded(args, dir, { PATH: dir });
    match(stderr, /no sandbox, as bubblewrap \(bwrap\) is not installed/);
    equal(results.sandbox.active, false);
    const refused = await huffma(["grade", "--sandbox", "on", ...args], {
      cwd: dir,
      env: { PATH: dir },
    });
    deepEqual([refused.code, refused.text], [2, ""]);
  }));

Deno.test(
  { name: "where /bin/sh is bash, a crash shows only the program's own stderr", ignore },
  () =>
    withTempDir(async (dir) => {
      class BashSandbox extends Sandbox {
        override prefix(scratch: Parameters<Sandbox["prefix"]>[0]) {
          const shell = Deno.realPathSync("/bin/sh");
          return super.prefix(scratch).toSpliced(-1, 0, "--ro-bind", "/bin/bash", shell);
        }
      }
      const script = '#!/bin/sh\necho "${BASH_VERSION:+bash}" >&2; kill -SEGV $$';
      writeTree(dir, { "program/a": script });
      const sandbox = new BashSandbox({ readable: [], hidden: [] });
      const confinement = { sandbox, hidden: [], env: {}, memoryBytes: 2 ** 29 };
      const program = new Program(dir, `${dir}/program`, confinement);
      for (const piped of [false, true]) {
        const request = requestFor({ words: ["./a"], pipeWords: ["./a"] }, "abc");
        const { signal, stderr } = await program.run({ ...request, piped });
        deepEqual([signal, stderr], ["SIGSEGV", "bash\n"]);
      }
      const { signal, log } = await program.build("exec ./a", 30, 2 ** 29);
      deepEqual([signal, log], ["SIGSEGV", "bash\n"]);
    }),
);
