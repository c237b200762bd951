// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { checkCommand } from "../../lib/testing/suite_check.ts";
import { COMMANDS } from "../../lib/cli/command_table.ts";
import { huffma, MAIN, run, withTempDir } from "../../lib/testing/command.ts";
import { quoteWord, quoteWords } from "../../lib/grading/running/quoting.ts";
import { processesNaming, writeTree } from "../../lib/testing/grading.ts";
import { unlessMissing } from "../../lib/io/file_status.ts";
import { programFiles } from "../../lib/io/installation.ts";
import { FORMAT_NAMES } from "../../lib/mod.ts";
import { compileCommand, PERMISSIONS } from "./binary.ts";
import { tryEveryCommand } from "../../lib/testing/every_command.ts";
import { CHECKOUT } from "./tree.ts";

const IS_LINUX = Deno.build.os === "linux";

/** Whether `denort`, the runtime that `deno compile` builds on, is here. Tests do not download it. */
async function hasBase() {
  const given = Deno.env.get("DENORT_BIN");
  if (given) return Deno.realPathSync(given) !== Deno.realPathSync(Deno.execPath());
  const { denoDir } = JSON.parse((await run([Deno.execPath(), "info", "--json"])).text);
  const base = `${denoDir}/dl/release/v${Deno.version.deno}/denort-${Deno.build.target}.zip`;
  return unlessMissing(() => Deno.statSync(base)) !== undefined;
}

/** A module's file, and those whose code it imports, however indirectly. */
async function modulesOf(entry) {
  const { text } = await run([Deno.execPath(), "info", "--json", CHECKOUT + entry]);
  const imported = JSON.parse(text).modules.flatMap(({ dependencies = [] }) => dependencies)
    .map(({ code }) => code?.specifier).filter((url) => url?.startsWith("file:"));
  return [CHECKOUT + entry, ...imported.map((url) => fileURLToPath(url))];
}

const given = Deno.env.get("HUFFMA_BINARY");
const isSkipped = !given && !await hasBase();
const WHY = ' (skipped: Deno\'s denort base is not here; "deno task compile" downloads it)';

Deno.test({
  name: `the binary passes the whole conformance suite${isSkipped ? WHY : ""}`,
  ignore: isSkipped,
  fn: () =>
    withTempDir(async (dir) => {
      const binary = given ? resolve(given) : `${dir}/huffma`;
      if (!given) {
        const { code, stderr } = await run(compileCommand(["--output", binary]));
        strictEqual(code, 0, stderr);
      }
      for (const format of FORMAT_NAMES) await checkCommand([binary], format);
      await tryEveryCommand(`PATH="$(cd ${quoteWord(dirname(binary))} && pwd):$PATH"`);
    }),
});

Deno.test({
  name: "the binary embeds every command, kernel and case, and no test or package",
  ignore: !IS_LINUX,
  fn: () =>
    withTempDir(async (dir) => {
      // With Deno standing in for `denort`, compiling succeeds, though the result cannot start.
      const env = { DENORT_BIN: Deno.execPath() };
      const { code, stderr } = await run(compileCommand(["--output", `${dir}/huffma`]), { env });
      strictEqual(code, 0, stderr);
      deepStrictEqual(
        stderr.match(/\S*(_test\.ts|testing\.ts|testdata|node_modules|npm)\S*/g),
        null,
      );

      const binary = Deno.readFileSync(`${dir}/huffma`);
      const added = Buffer.from(binary.buffer, binary.length - (8 << 20));
      const data = programFiles().filter((path) => !path.endsWith(".ts"));
      const entries = [
        "main.ts",
        ...[...COMMANDS.keys()].map((name) => `lib/cli/commands/${name}.ts`),
      ];
      const modules = (await Promise.all(entries.map(modulesOf))).flat();
      ok(modules.some((path) => path.endsWith("kernels/binary.ts")));
      const wanted = new Set([...data.map((path) => CHECKOUT + path), ...modules]);
      deepStrictEqual([...wanted].filter((path) => !added.includes(Deno.readFileSync(path))), []);
    }),
});

Deno.test({
  name: "the binary's permissions are enough for every command",
  ignore: !IS_LINUX,
  fn: () =>
    withTempDir(async (dir) => {
      const command = quoteWords([Deno.execPath(), "run", ...PERMISSIONS, MAIN]);
      writeTree(dir, { "bin/huffma": `#!/bin/sh\nexec ${command} "$@"\n` });
      await tryEveryCommand(`PATH=${quoteWord(`${dir}/bin`)}:$PATH`);
    }),
});

Deno.test({
  name: "with the binary's permissions, the grader still weighs and ends processes",
  ignore: !IS_LINUX,
  fn: () =>
    withTempDir(async (cwd) => {
      const nap = `20.${crypto.getRandomValues(new Uint32Array(1))[0]}`;
      writeTree(cwd, {
        greedy: `#!/bin/sh\n(env -i setsid /bin/sleep ${nap} &)
          { head -c 200M /dev/zero; sleep 10; } | tail -c 200M > /dev/null`,
      });
      const options =
        "--sandbox off --only ab --shrink-time 0 --timeout 15 --memory-limit 32M --report json";
      const { text } = await huffma(["grade", ...options.split(" "), "--", "./greedy"], {
        cwd,
        permissions: PERMISSIONS,
      });
      match(text, /memory-limit/);
      deepStrictEqual(processesNaming(nap), []);
    }),
});
