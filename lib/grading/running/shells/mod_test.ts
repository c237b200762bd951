// @ts-nocheck: tests need no annotations.
import { deepEqual, equal } from "node:assert/strict";
import { latin1 } from "../../../bits/bytes.ts";
import { run, withTempDir } from "../../../testing/command.ts";
import { wiringOf } from "../invocation.ts";
import { CMD_SHELL } from "./cmd.ts";
import { POSIX_SHELL } from "./posix.ts";

const FILES = { input: "kept/a b", output: "out" };
const FILTER = { words: ["./huffman", "-d"], pipeWords: ["./huffman", "-d"] };

Deno.test("sh writes the bytes that were spelt", () =>
  withTempDir(async (cwd) => {
    for (
      const text of ["", "-n", "it's 100%\\n $(x) `y` !", `\x001\xff\r\n${"\0".repeat(900)}-7`]
    ) {
      const line = POSIX_SHELL.join([POSIX_SHELL.spellFile(latin1(text), "f g"), "cat f*"]);
      deepEqual((await run(["sh", "-c", line], { cwd })).stdout, latin1(text));
    }
  }));

Deno.test("a script for sh goes on after a failed step, and ends on the comparison", () =>
  withTempDir(async (cwd) => {
    const { spellFile, compare, script } = POSIX_SHELL;
    const steps = [spellFile(latin1("ab"), "a"), "false", spellFile(latin1("ac"), "b")];
    const { fileName, text } = script("repeat", [...steps, compare("a", "b")]);
    Deno.writeTextFileSync(`${cwd}/${fileName}`, text);
    const result = await run(["sh", fileName], { cwd });
    deepEqual([result.code, /differ: \w+ 2/.test(result.text)], [1, true]);
  }));

Deno.test("each shell has its own line for a run", () => {
  const lines = (invocation, piped) =>
    [POSIX_SHELL, CMD_SHELL].map((shell) => shell.runLine(wiringOf(invocation, FILES, piped)));
  deepEqual(lines(FILTER, false), [
    "./huffman -d < 'kept/a b' > out",
    '.\\huffman -d < "kept\\a b" > out',
  ]);
  deepEqual(lines(FILTER, true), [
    "cat 'kept/a b' | ./huffman -d > out",
    'type "kept\\a b" | .\\huffman -d > out',
  ]);
  deepEqual(lines({ words: ["./z", "{in}", "{out}"] }, false), [
    "./z 'kept/a b' out",
    '.\\z "kept/a b" out',
  ]);
});

Deno.test("cmd has Deno write the bytes that were spelt", () =>
  withTempDir(async (cwd) => {
    for (const text of ["a\r\n\x1a\xff", `H${"\0".repeat(1030)}\x02\0`]) {
      const [, code] = CMD_SHELL.spellFile(latin1(text), "it's").match(/ eval "([^"%]*)"$/);
      await run([Deno.execPath(), "eval", code], { cwd });
      deepEqual(Deno.readFileSync(`${cwd}/it's`), latin1(text));
    }
    equal(CMD_SHELL.spellFile(latin1("abc".repeat(100)), "long"), undefined);
  }));

Deno.test("a word stays text in cmd", () => {
  const words = ["p", "", "a&b", "%PATH%", 'say "hi"', "c:\\my dir\\"];
  equal(CMD_SHELL.quote(words), 'p "" "a&b" ^%PATH^% "say "\\^"hi\\^" "c:\\my dir\\\\"');
  equal(CMD_SHELL.enter("d:/c++"), 'cd /d "d:\\c++"');
  equal(CMD_SHELL.script("r", [CMD_SHELL.quote(["p", "5%"])]).text, "@echo off\r\np 5%%\r\n");
});
