// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { needing, run, shell, withTempDir } from "../../testing/command.ts";

const ASK = `import { hasRoomForWorkers } from "${import.meta.resolve("./limits.ts")}";
  console.log([1, 8].map((workers) => hasRoomForWorkers(workers, 0)).join());`;

needing("prlimit").test("limits on memory and descriptors leave room for few workers", async () => {
  for (
    const [limit, due] of Object.entries({
      "--core=0": "true,true",
      "--data=800000000": "false,false",
      "--data=2000000000": "true,false",
      "--nofile=32": "false,false",
      "--nofile=64": "true,false",
    })
  ) {
    const { text, stderr } = await run(["prlimit", limit, Deno.execPath(), "eval", ASK]);
    strictEqual(text.trim(), due, `${limit}: ${stderr}`);
  }
});

Deno.test("under a limit that one thread fits in, a large file is coded on one", () =>
  withTempDir(async (dir) => {
    const { code, stderr } = await shell(
      `set -e; seq 5000000 > raw; huffma compress -T1 -o due raw
      for limit in '-d 800000' '-d 1000000' '-n 30'; do
        (ulimit $limit; huffma compress -T2 -f -o packed raw; huffma decompress -T2 -f -o back due)
        cmp packed due; cmp back raw
      done`,
      dir,
    );
    deepStrictEqual([code, stderr], [0, ""]);
  }));
