// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { latin1 } from "../../bits/bytes.ts";
import { compress } from "../../mod.ts";
import { huffma, withTempDir } from "../../testing/command.ts";

Deno.test("explain --text lists each symbol's bits, and options move the window", async () => {
  const { code, text } = await huffma([
    "explain",
    "--text",
    "abracadabra",
    "--from",
    "4",
    "-n",
    "1",
  ]);
  strictEqual(code, 0);
  match(text, /completes\n +4 +'c' +0001 +1032\.7-1033\.2 +0\.{7} \.{5}100 +0x69\n\n/);
  match(text, /Go on with --from 5\./);
});

Deno.test("explain gives what it read of a damaged stdin, one line on stderr, and exit 1", async () => {
  const stdin = compress(latin1("abracadabra"), "lz78").slice(0, 13);
  const { code, text, stderr } = await huffma(["explain", "--json", "-"], { stdin });
  const { format, phrases, error } = JSON.parse(text);
  deepStrictEqual([code, format, phrases.length, error.code], [1, "lz78", 3, "truncated"]);
  match(stderr, /^huffma: Cannot decode stdin: truncated.*\n$/);
});

Deno.test("explain reads a file of many chunks, and its bytes cannot drive the terminal", () =>
  withTempDir(async (cwd) => {
    const name = "\x1b[2J.txt";
    Deno.writeFileSync(`${cwd}/${name}`, latin1("\x1b]0;x\x07\x9b\r\b".repeat(30_000)));
    const { text } = await huffma(["explain", "-F", "lzw", name], { cwd });
    match(text, /^[ -~\n]+$/);
    match(text, /original +270000 bytes/);
  }));

Deno.test("explain --html writes a page, but never over its input", () =>
  withTempDir(async (cwd) => {
    Deno.writeTextFileSync(`${cwd}/in`, "abc");
    const written = await huffma(["explain", "--html", "out.html", "in"], { cwd });
    deepStrictEqual([written.code, written.text], [0, ""]);
    ok(Deno.readTextFileSync(`${cwd}/out.html`).startsWith("<!DOCTYPE html>"));
    strictEqual((await huffma(["explain", "--html", "in", "in"], { cwd })).code, 1);
    strictEqual(Deno.readTextFileSync(`${cwd}/in`), "abc");
  }));

Deno.test("explain refuses a wrong call or a file that it cannot read", async () => {
  for (
    const [args, expectedCode, message] of [
      [[], 2, /one file, or --text/],
      [["--text", "a", "--from", "1", "--from-offset", "1"], 2, /together/],
      [["--text", "a", "--html", "-", "--json"], 2, /stdout/],
      [["--text", "a", "-n", "0"], 2, /from 1 up to/],
      [["no such file"], 1, /Cannot explain no such file: no such file/],
      [["."], 1, /directory/],
    ]
  ) {
    const { code, stderr } = await huffma(["explain", ...args]);
    strictEqual(code, expectedCode);
    match(stderr, message);
  }
});
