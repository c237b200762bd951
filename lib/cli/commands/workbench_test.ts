// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { huffma, withTempDir } from "../../testing/command.ts";
import { workbenchPage } from "../../workbench/mod.ts";

Deno.test("workbench writes one page of under 600 KB, with no network and no other program", () =>
  withTempDir(async (cwd) => {
    const permissions = ["--allow-read", "--allow-write"];
    Deno.writeTextFileSync(`${cwd}/page.html`, "an older page");
    const { code, stderr } = await huffma(["workbench", "page.html"], { cwd, permissions });
    deepStrictEqual([code, stderr], [0, ""]);
    deepStrictEqual(Array.from(Deno.readDirSync(cwd), ({ name }) => name), ["page.html"]);
    strictEqual(Deno.readTextFileSync(`${cwd}/page.html`), workbenchPage());
    ok(Deno.statSync(`${cwd}/page.html`).size < 600_000);
  }));

Deno.test("workbench takes the course's format and cookie, and - is stdout", async () => {
  const { text } = await huffma(["workbench", "-F", "lz78", "--cookie", "0x8BADBEEF", "-"]);
  strictEqual(text, workbenchPage({ format: "lz78", cookie: "0x8BADBEEF" }));
});

Deno.test("workbench refuses a wrong call, and keeps a file that is no page", () =>
  withTempDir(async (cwd) => {
    Deno.writeTextFileSync(`${cwd}/notes.txt`, "mine");
    for (
      const [args, status, reason] of [
        [[], 2, /takes one file/],
        [["notes.txt"], 2, /would replace 'notes.txt'/],
        [["-F", "lzw", "--cookie", "X", "page.html"], 2, /the lzw format has none/],
        [["absent/page.html"], 1, /Cannot write absent\/page.html/],
      ]
    ) {
      const { code, stderr } = await huffma(["workbench", ...args], { cwd });
      strictEqual(code, status, stderr);
      match(stderr, reason);
    }
    strictEqual(Deno.readTextFileSync(`${cwd}/notes.txt`), "mine");
  }));
