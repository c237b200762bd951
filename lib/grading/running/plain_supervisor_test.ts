// @ts-nocheck: tests need no annotations.
// The supervisor of Windows and macOS, tried on Linux. CI also runs other tests through it.
import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { HUFFMA, needing, run, withTempDir } from "../../testing/command.ts";
import {
  compileRight,
  graded,
  interruptOnceRunning,
  processesNaming,
  verdictsOf,
  writeFaultyClass,
  writeTree,
} from "../../testing/grading.ts";
import { PlainSupervisor } from "./plain_supervisor.ts";

const PLAINLY = { HUFFMA_PLAIN_RUNS: "1" };

/** Runs one command on 200,000 bytes, and returns its ending with what it printed. */
function supervised(command, { isPiped = false, seconds = 30 } = {}) {
  return withTempDir(async (cwd) => {
    const [path, stdout, stderr] = ["in", "out", "err"].map((name) => `${cwd}/${name}`);
    Deno.writeFileSync(path, new Uint8Array(200_000));
    const env = { PATH: Deno.env.get("PATH"), A: "a" };
    const supervisor = new PlainSupervisor({ prefix: [], env });
    const ending = await supervisor.run(
      { command, cwd, env: { B: "b" }, stdin: { path, isPiped }, stdout, stderr },
      { seconds, wroteTooMuch: () => false },
    );
    await supervisor.stop();
    return { ...ending, printed: Deno.readTextFileSync(stdout) + Deno.readTextFileSync(stderr) };
  });
}

/** Waits until no process names `text`. A killed one takes a moment to go. */
async function assertNoneNames(text) {
  for (let tries = 0; tries < 100 && processesNaming(text).length > 0; tries++) {
    await new Promise((go) => setTimeout(go, 50));
  }
  deepEqual(processesNaming(text), []);
}

function newNap() {
  return `20.${crypto.getRandomValues(new Uint32Array(1))[0]}`;
}

Deno.test("stdin is a file or a pipe as asked, and need not be read", async () => {
  const probe = "[ -f /dev/stdin ] && echo file; [ -p /dev/stdin ] && echo pipe; wc -c";
  deepEqual(await supervised(probe), { exitCode: 0, printed: "file\n200000\n" });
  deepEqual(await supervised(probe, { isPiped: true }), { exitCode: 0, printed: "pipe\n200000\n" });
  deepEqual(await supervised(["true"], { isPiped: true }), { exitCode: 0, printed: "" });
});

Deno.test("a run gets its variables and no others, and its ending is told", async () => {
  deepEqual(await supervised("echo $A$B$HOME >&2; exit 7"), { exitCode: 7, printed: "ab\n" });
  equal((await supervised("kill -SEGV $$")).signal, "SIGSEGV");
  equal((await supervised("exit 134")).signal, "SIGABRT");
  deepEqual(await supervised(["/no/such"]), {
    exitCode: 127,
    printed: "Cannot start /no/such: there is no such file\n",
  });
  equal((await supervised(["/etc/passwd"])).exitCode, 126);
});

Deno.test("a run's children end with it, whether it hangs or not", async () => {
  const nap = newNap();
  equal((await supervised(`sleep ${nap} & sleep ${nap}`, { seconds: 0.3 })).breach, "time");
  equal((await supervised(`sleep ${nap} &`)).exitCode, 0);
  await assertNoneNames(nap);
});

needing("gcc").test(
  "a class gets its verdicts plainly, and the report names the limits that did not hold",
  () =>
    withTempDir(async (dir) => {
      const verdicts = {
        "prints-forever": "output-limit",
        "complains-forever": "output-limit",
        "never-reads": "wrong-output",
        "no-fault": "pass",
      };
      await writeFaultyClass(dir, Object.keys(verdicts), { programs: ["made"] });
      const args = ["--class", ".", "--only", "abracadabra", "--diagnose-time", "0"];
      const build = ["--build", "cp made huffman"];
      const { byName, results } = await graded([...args, ...build], dir, PLAINLY);
      for (const [name, verdict] of Object.entries(verdicts)) {
        deepEqual([name, verdictsOf(byName[name])], [name, [verdict]]);
      }
      deepEqual(results.sandbox.unenforcedLimits, ["memory", "processes"]);
    }),
);

Deno.test("Ctrl-C ends a plain run", () =>
  withTempDir(async (cwd) => {
    const nap = newNap();
    writeTree(cwd, { huffman: `#!/bin/sh\nsleep ${nap} & sleep ${nap}` });
    const args = [...HUFFMA.slice(1), "grade", "--sandbox", "off", "--timeout", "60"];
    const grader = new Deno.Command(HUFFMA[0], { args, cwd, env: PLAINLY }).spawn();
    equal(await interruptOnceRunning(grader, nap), 130);
    await assertNoneNames(nap);
  }));

needing("gcc", "strace").test(
  "plain grading starts no shell, and looks at no other process",
  () =>
    withTempDir(async (cwd) => {
      await compileRight(cwd);
      const log = `${cwd}/trace`;
      const strace = ["strace", "-f", "-e", "trace=execve,openat,prctl", "-o", log];
      const grade = [...HUFFMA, "grade", "--only", "abracadabra"];
      equal((await run([...strace, ...grade], { cwd, env: PLAINLY })).code, 0);
      const trace = Deno.readTextFileSync(log);
      match(trace, /execve\("[^"]*\/huffman"/);
      doesNotMatch(trace, /execve\("[^"]*\/(sh|bwrap)"|"\/proc(\/\d+\/stat)?"|SUBREAPER/);
    }),
);
