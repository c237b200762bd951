// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, ok } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { FORMATS } from "../lib/formats/table.ts";
import { exportedFiles } from "../lib/suite/export.ts";
import { isRefusedOnWindows } from "../lib/suite/file_names.ts";
import { loadSuite } from "../lib/suite/suite.ts";

const ROOT = new URL("..", import.meta.url);

function checkPaths(paths) {
  ok(paths.length > 100);
  deepStrictEqual(paths.filter((path) => path.split("/").some(isRefusedOnWindows)), []);
  // Windows and macOS take names that differ only in case for the same file.
  const byLowerCase = Map.groupBy(paths, (path) => path.toLowerCase());
  deepStrictEqual([...byLowerCase.values()].filter((same) => same.length > 1), []);
}

Deno.test({
  name: "Windows can check out every tracked file",
  ignore: !existsSync(new URL(".git", ROOT)),
  fn() {
    const listing = execFileSync("git", ["ls-files", "-z"], { cwd: ROOT, encoding: "utf8" });
    checkPaths(listing.split("\0").filter(Boolean));
  },
});

Deno.test("Windows can hold every exported file", () => {
  checkPaths(Array.from(exportedFiles(FORMATS), ([path]) => path));
});

Deno.test("the case nul keeps its name, though its files cannot have it", () => {
  for (const { name } of FORMATS) {
    const { input } = loadSuite(name).cases.find((each) => each.name === "nul");
    ok(input().includes(0), name);
  }
});
