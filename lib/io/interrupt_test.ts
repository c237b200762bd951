// @ts-nocheck: tests need no annotations.
import { deepStrictEqual } from "node:assert/strict";
import { setTimeout as delay } from "node:timers/promises";
import { compress } from "../mod.ts";
import { bytesOfRecipe, noise } from "../suite/recipe.ts";
import { HUFFMA, MAIN, run, withTempDir } from "../testing/command.ts";
import { unlessMissing } from "./file_status.ts";

Deno.test("a signal stops a codec that never waits for anything", async () => {
  const program = `
    import { onInterrupt } from "${import.meta.resolve("./interrupt.ts")}";
    import { pump } from "${import.meta.resolve("./pump.ts")}";
    function* busy() {
      Deno.kill(Deno.pid, "SIGTERM");
      for (const end = Date.now() + 20_000; Date.now() < end;) yield new Uint8Array(0);
    }
    onInterrupt(() => console.log("cleaned up"));
    await pump(busy(), {});
    Deno.exit(0);`;
  const { code, text } = await run([Deno.execPath(), "eval", program]);
  deepStrictEqual([code, text], [143, "cleaned up\n"]);
});

function start(args, options) {
  return new Deno.Command(HUFFMA[0], { args: [...HUFFMA.slice(1), ...args], ...options }).spawn();
}

Deno.test("a run whose input ends with a signal commits nothing, and dies of it", () =>
  withTempDir(async (cwd) => {
    const bytes = new Uint8Array(3 << 20);
    for (const signal of ["SIGINT", "SIGTERM"]) {
      for (
        const [call, input] of [
          ["compress -F lz78", bytes],
          ["compress -F huffma5", bytes],
          ["decompress", compress(bytesOfRecipe([noise(1, 3 << 20)])).subarray(0, -9)],
        ]
      ) {
        Deno.writeTextFileSync(`${cwd}/out`, "good");
        const args = [...call.split(" "), "-f", "-o", "out"];
        const child = start(args, { cwd, stdin: "piped", stderr: "piped" });
        const writer = child.stdin.getWriter();
        await writer.write(input);
        child.kill(signal);
        await writer.close();
        const stderr = await new Response(child.stderr).text();
        deepStrictEqual([(await child.status).signal, stderr], [signal, ""]);
        deepStrictEqual(Array.from(Deno.readDirSync(cwd), ({ name }) => name), ["out"]);
        deepStrictEqual(Deno.readTextFileSync(`${cwd}/out`), "good");
      }
    }
  }));

Deno.test("a signal that comes just before a commit prevents it", () =>
  withTempDir(async (dir) => {
    const program = `
      import { openOutput } from "${import.meta.resolve("./output_file.ts")}";
      const output = await openOutput("out", { replace: true, inputs: [], mode: 0o666 });
      Deno.kill(Deno.pid, "SIGINT");
      await output.commit();
      Deno.exit(0);`;
    const { code } = await run([Deno.execPath(), "eval", program], { cwd: dir });
    deepStrictEqual([code, [...Deno.readDirSync(dir)]], [130, []]);
  }));

Deno.test("a closed pipe ends huffma by SIGPIPE, or by its code without the permission", async () => {
  for (const [permission, signal] of [["--allow-run", "SIGPIPE"], ["--no-prompt", null]]) {
    for (const call of [[], ["compress"]]) {
      const args = ["run", permission, MAIN, ...call];
      const child = new Deno.Command(HUFFMA[0], { args, stdin: "piped", stdout: "piped" }).spawn();
      await child.stdout.cancel();
      await child.stdin.close();
      deepStrictEqual({ ...await child.status }, { success: false, code: 141, signal });
    }
  }
});

Deno.test("grade cleans up, and dies of the signal", () =>
  withTempDir(async (cwd) => {
    Deno.mkdirSync(`${cwd}/tmp`);
    Deno.writeTextFileSync(`${cwd}/slow`, `#!/bin/sh\ntouch '${cwd}/began'; sleep 20\n`, {
      mode: 0o755,
    });
    const args = "grade --sandbox off --only ab --timeout 20 -- ./slow".split(" ");
    const child = start(args, { cwd, env: { TMPDIR: `${cwd}/tmp` }, stdout: "null" });
    let hasEnded = false;
    child.status.then(() => hasEnded = true);
    while (!hasEnded && !unlessMissing(() => Deno.statSync(`${cwd}/began`))) await delay(20);
    child.kill("SIGINT");
    deepStrictEqual([(await child.status).signal, [...Deno.readDirSync(`${cwd}/tmp`)]], [
      "SIGINT",
      [],
    ]);
  }));
