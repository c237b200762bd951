// @ts-nocheck: tests need no annotations.
import { strictEqual } from "node:assert/strict";
import { withTempDir } from "../testing/command.ts";
import { isSameFile, statusOfPath } from "./file_status.ts";

Deno.test("files are told apart where their inode numbers are rounded to one", () =>
  withTempDir((dir) => {
    for (const [name, text] of Object.entries({ a: "1", twin: "2", long: "333", linked: "4" })) {
      Deno.writeTextFileSync(`${dir}/${name}`, text);
      Deno.utimeSync(`${dir}/${name}`, 1000, 1000);
    }
    Deno.symlinkSync("a", `${dir}/soft`);
    Deno.linkSync(`${dir}/linked`, `${dir}/hard`);
    const rounded = (name) => ({ ...statusOfPath(`${dir}/${name}`, 0), ino: 2 ** 63 });
    const pairs = [
      ["a", "twin", false],
      ["a", "linked", false],
      ["a", "./a", true],
      ["a", "soft", true],
      ["linked", "hard", true],
    ];
    for (const [a, b, isSame] of pairs) strictEqual(isSameFile(rounded(a), rounded(b)), isSame, b);

    const nameless = (name) => ({ ...rounded(name), path: undefined });
    strictEqual(isSameFile(nameless("a"), nameless("long")), false);
    strictEqual(isSameFile(nameless("a"), nameless("a")), true);
  }));
