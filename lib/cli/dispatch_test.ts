// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { DENO_VERSION, VERSION } from "../version.ts";
import { COMMANDS } from "./command_table.ts";
import { huffma, needing, run, shell, withTempDir } from "../testing/command.ts";

const read = (path) => Deno.readTextFileSync(new URL(`../../${path}`, import.meta.url));

Deno.test("--help and --version need no permissions", async () => {
  const help = await huffma(["--help"], { permissions: [] });
  for (const word of [...COMMANDS.keys(), "-uc2 IN OUT", "decoder F.comp"]) {
    ok(help.text.includes(word));
  }
  const version = await huffma(["--version"], { permissions: [] });
  strictEqual(version.text, `huffma ${JSON.parse(read("deno.json")).version}\n`);
  const npm = JSON.parse(read("package.json"));
  deepStrictEqual([`huffma ${npm.version}\n`, npm.optionalDependencies.deno], [
    version.text,
    DENO_VERSION,
  ]);
});

Deno.test("the README and the workflow name the versions in force", () => {
  for (const path of ["README.md", "docs/install.md", ".github/workflows/binaries.yml"]) {
    const named = (pattern) => new Set(read(path).match(pattern));
    deepStrictEqual(named(/(?<=deno@|deno-version: v)[\d.]+/g), new Set([DENO_VERSION]), path);
    ok(named(/(?<=huffma-)[\d.]+(?=\.tgz)/g).isSubsetOf(new Set([VERSION])), path);
  }
});

Deno.test("every command has its own help", async () => {
  for (const name of [...COMMANDS.keys(), "encode", "-c1", "decoder"]) {
    const { code, text } = await huffma([name, "-h"]);
    strictEqual(code, 0);
    ok(text.startsWith(`Usage:\n  huffma ${name}`), text);
  }
});

Deno.test("a wrong call exits 2 with a hint", async () => {
  const cases = [
    [["compres"], /Did you mean 'compress'/],
    [["--hlep"], /Did you mean '--help'/],
    [["-x"], /Unknown option '-x'/],
    [["compress", "--froce"], /Did you mean '--force'/],
    [["compress", "-F", "lz87"], /Did you mean 'lz78'/],
    [["compress", "-F", "gzip"], /Choose from: huffma5, lz78/],
    [["compress", "--constructor"], /Unknown option/],
    [["compress", "-o"], /-o needs a value/],
    [["compress", "-o", "out", "a", "b"], /2 inputs/],
    [["compress", "-F", "lzw", "-o", "-", "a", "b"], /Cannot join lzw/],
    [["decompress", "--max-output", "lots"], /takes a size/],
    [["-c", "in"], /Usage: huffma -c IN OUT/],
    [["-d", "in"], /-d < IN > OUT/],
    [["encode", "file"], /-i IN/],
    [["\x1b[2J"], /'\\x1b\[2J'/],
  ];
  for (const [args, hint] of cases) {
    const { code, text, stderr } = await huffma(args);
    deepStrictEqual([code, text], [2, ""], args.join(" "));
    match(stderr, hint);
  }
});

Deno.test("a missing permission gets the flag to add", () =>
  withTempDir(async (cwd) => {
    Deno.writeTextFileSync(`${cwd}/a`, "a");
    const cases = [
      [["compress", "a"], [], /add --allow-read/],
      [["compress", "a"], ["--allow-read"], /add --allow-write/],
      [["explain", "--text", "a"], [], /add --allow-read/],
    ];
    for (const [args, permissions, flag] of cases) {
      const { code, stderr } = await huffma(args, { cwd, permissions });
      strictEqual(code, 1);
      match(stderr, flag);
    }
    strictEqual((await huffma(["compress", "a"], { cwd, permissions: ["-RW"] })).code, 0);
  }));

Deno.test("run from a URL, the commands that need the suite say what to do, and others work", () =>
  withTempDir(async (dir) => {
    const serve = ({ url }) => new Response(new TextEncoder().encode(read(new URL(url).pathname)));
    await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, serve);
    const main = `http://127.0.0.1:${server.addr.port}/main.ts`;
    const fromUrl = (...args) =>
      run([Deno.execPath(), "run", "-qA", main, ...args], { cwd: dir, env: { DENO_DIR: dir } });
    for (const args of [["grade", "--", "cat"], ["conformance", "export", "suite"]]) {
      const { code, stderr } = await fromUrl(...args);
      strictEqual(code, 1);
      match(stderr, /^huffma: Cannot run \w+: .* from a URL; clone .*\n$/);
    }
    match((await fromUrl("explain", "--text", "abc")).text, /entropy/);
  }));

Deno.test("bash completes commands, options and formats", () =>
  withTempDir(async (dir) => {
    const { text } = await shell(
      `source <(huffma completions bash)
      try() { COMP_WORDS=(huffma "$@"); COMP_CWORD=$#; _huffma; echo "\${COMPREPLY[*]}"; }
      try dia; try decompress --max; try compress -F lz; try compress fi`,
      dir,
    );
    strictEqual(text, "diagnose\n--max-output\nlz78 lzw\n\n");
  }));

needing("zsh", "fish").test("zsh and fish complete them too", () =>
  withTempDir(async (dir) => {
    const { text, stderr } = await shell(
      `export HOME=$PWD
      for shell in zsh fish; do huffma completions $shell > $shell; done
      zsh -fc 'source ./zsh; print $_comps[huffma]'
      fish -c 'source fish; complete -C "huffma dia"; complete -C "huffma compress -F lzw"' | cut -f1`,
      dir,
    );
    deepStrictEqual([text, stderr], ["_bash_complete -o default -F _huffma\ndiagnose\nlzw\n", ""]);
  }));
