// @ts-nocheck: tests need no annotations.
import { deepStrictEqual } from "node:assert/strict";
import { withTempDir } from "../testing/command.ts";
import { expandWildcards, hasWildcards } from "./wildcards.ts";

Deno.test("* and ? match as they do in cmd, in any part of a path", () =>
  withTempDir((dir) => {
    for (const folder of ["one", "two"]) Deno.mkdirSync(`${dir}/${folder}`);
    for (const name of ["b.TXT", "a.txt", "a_txt", "[a]+.c", "😀.c", "one/x.c", "two/y.c"]) {
      Deno.writeTextFileSync(`${dir}/${name}`, "");
    }
    for (
      const [pattern, due] of Object.entries({
        "*.txt": ["a.txt", "b.TXT"],
        "a?txt": ["a.txt", "a_txt"],
        "a*.*": ["a.txt", "a_txt"],
        "[a]+*": ["[a]+.c"],
        "?.c": ["😀.c"],
        "*/*.c": ["one/x.c", "two/y.c"],
        "*/y.c": ["two/y.c"],
        "*.zip": [],
        "missing/*": [],
      })
    ) {
      const paths = expandWildcards(`${dir}/${pattern}`);
      deepStrictEqual(paths.map((path) => path.slice(dir.length + 1)), due, pattern);
    }
  }));

Deno.test("the ? of a long path's prefix is no wildcard", () => {
  const paths = [String.raw`\\?\C:\a`, String.raw`\\?\C:\a?`, "C:*", "a.txt"];
  deepStrictEqual(paths.map(hasWildcards), [false, true, true, false]);
});
