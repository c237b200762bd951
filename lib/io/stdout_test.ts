// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { equalBytes } from "../bits/bytes.ts";
import { compress } from "../mod.ts";
import { bytesOfRecipe, noise, run as runOf, text } from "../suite/recipe.ts";
import { MAIN, needing, run, THROUGH_PIPE, withTempDir } from "../testing/command.ts";
import { filesBelow, programRoot } from "./installation.ts";

/** It has short lines, long ones, none at all, and nothing but line feeds. */
const RAW = bytesOfRecipe([
  text(1, 900_000),
  runOf(65, 300_001),
  noise(2, 900_000),
  runOf(10, 9000),
]);
const KINDS = ["pipe", "socket", "small-socket", "tcp"].map((kind) => `non-blocking-${kind}`);

function through(kind, reader, denoArgs, stdin) {
  return run([...THROUGH_PIPE, kind, reader, Deno.execPath(), ...denoArgs], { stdin });
}

const CALLS = [
  [[], RAW, compress(RAW)],
  [["-d"], compress(RAW), RAW],
  [["decompress"], compress(RAW, "lzw"), RAW],
];

for (const permissions of [["-A"], []]) {
  for (const kind of permissions.length > 0 ? KINDS : KINDS.slice(0, -1)) {
    needing("python3").test(`a ${kind} gets each byte once, with [${permissions}]`, async () => {
      for (const [args, input, due] of CALLS) {
        const call = ["run", ...permissions, MAIN, ...args];
        const { code, stdout, stderr } = await through(kind, "late", call, input);
        deepStrictEqual([code, stderr, stdout.length], [0, "", due.length]);
        ok(equalBytes(stdout, due));
      }
    });
  }
}

needing("python3").test(
  "a pipe that first fills after a megabyte needs no permission",
  async () => {
    const long = bytesOfRecipe([text(1, 5_000_000)]);
    const call = ["run", MAIN, "-d"];
    const { code, stdout, stderr } = await through(
      "non-blocking-large-pipe",
      "tiring",
      call,
      compress(long),
    );
    deepStrictEqual([code, stderr], [0, ""]);
    ok(equalBytes(stdout, long));
  },
);

needing("python3").test("where Deno loses count, the run fails and repeats no byte", async () => {
  const call = ["run", MAIN, "-d"];
  const { code, stdout, stderr } = await through(KINDS.at(-1), "late", call, compress(RAW));
  strictEqual(code, 1);
  match(stderr, /^huffma: Cannot write stdout: it is non-blocking.*--allow-ffi.*\n$/);
  ok(equalBytes(stdout, RAW.subarray(0, stdout.length)));
});

needing("python3").test(
  "printed text and background writes arrive once too",
  () =>
    withTempDir(async (dir) => {
      // With a listener for signals, the sink writes in the background.
      Deno.writeTextFileSync(
        `${dir}/program.ts`,
        `import { onInterrupt } from "${import.meta.resolve("./interrupt.ts")}";
      import { print } from "${import.meta.resolve("./stdio.ts")}";
      import { writeWhole } from "${import.meta.resolve("./whole_file.ts")}";
      const pieces = Array.from({ length: 150 }, (_, i) => i + "x\\n".repeat(i % 2) + "y".repeat(i * 17));
      pieces.forEach(print);
      onInterrupt(() => {});
      for (const piece of pieces) await writeWhole("-", piece);
      Deno.exit(0);`,
      );
      for (const permissions of [["-A"], []]) {
        const call = ["run", ...permissions, `${dir}/program.ts`];
        const due = await run([Deno.execPath(), ...call]);
        ok(due.text.length > 350_000, due.stderr);
        const { code, text } = await through("non-blocking-small-socket", "eager", call);
        ok(code === 0 && text === due.text);
      }
    }),
);

needing("python3", "strace").test(
  "a full stdout is tried ever less often",
  () =>
    withTempDir(async (dir) => {
      const script = `import os, subprocess, sys, time
reader, writer = os.pipe()
os.set_blocking(writer, False)
child = subprocess.Popen(sys.argv[1:], stdout=writer)
os.close(writer)
os.read(reader, 1)
time.sleep(1)
os.close(reader)
child.wait()`;
      const trace = ["strace", "-f", "-e", "trace=write", "-o", `${dir}/trace`];
      const call = [Deno.execPath(), "run", MAIN, "-d"];
      await run(["python3", "-c", script, ...trace, ...call], { stdin: compress(RAW) });
      // A loop that did not wait would try thousands of times a second.
      const tries = Deno.readTextFileSync(`${dir}/trace`).match(/write\(1,.*EAGAIN/g)?.length ?? 0;
      ok(tries < 500, `${tries} tries`);
    }),
);

needing("python3").test("pipes are enlarged for a large input, if that is allowed", async () => {
  const script = `import fcntl, subprocess, sys
child = subprocess.Popen(sys.argv[1:], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
child.stdin.write(sys.stdin.buffer.read())
sizes = [fcntl.fcntl(child.stdin, fcntl.F_GETPIPE_SZ)]
child.stdin.close()
child.stdout.read()
print(*sizes, fcntl.fcntl(child.stdout, fcntl.F_GETPIPE_SZ), child.wait())`;
  const large = bytesOfRecipe([noise(1, 3 << 20)]);
  for (
    const [permissions, stdin, due] of [
      [["-A"], large, "1048576 1048576 0\n"],
      [["-A"], large.subarray(0, 200_000), "65536 65536 0\n"],
      [[], large, "65536 65536 0\n"],
    ]
  ) {
    const call = ["python3", "-c", script, Deno.execPath(), "run", ...permissions, MAIN];
    const { text, stderr } = await run(call, { stdin });
    deepStrictEqual([text, stderr], [due, ""]);
  }
});

Deno.test("nothing else in the product writes to stdout or stderr", () => {
  const printing = /\bconsole\.\w+\(|\b(Deno|process)\.std(out|err)\.writ/;
  const printers = filesBelow("lib")
    // These hold the text of other programs: a page's scripts, and Gradescope's.
    .filter((path) => path.endsWith(".ts") && !/\/(embedded|run_script)\.ts$/.test(path))
    .filter((path) => printing.test(Deno.readTextFileSync(new URL(path, programRoot))));
  deepStrictEqual(printers, ["lib/io/stdout.ts"]);
});
