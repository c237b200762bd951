// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { fileStem, isRefusedOnWindows } from "./file_names.ts";

Deno.test("knows the names that Windows reserves, in any case and with any extension", () => {
  const ports = [..."0123456789¹²³"].flatMap((digit) => [`com${digit}`, `LPT${digit}`]);
  for (const device of ["con", "PRN", "Aux", "nul", "CONIN$", "conout$", ...ports]) {
    for (const ending of ["", ".in", ".tar.gz", " .txt"]) {
      ok(isRefusedOnWindows(device + ending), device + ending);
    }
  }
  for (const character of '<>:"/\\|?*\0\x1f') ok(isRefusedOnWindows(`a${character}b`), character);
  ok(isRefusedOnWindows("end.") && isRefusedOnWindows("end "));
  const allowed = ["null.in", "only-nul.in", "nul-case.in", "com10", "console.ts", ".ci", "a.nul"];
  deepStrictEqual(allowed.filter(isRefusedOnWindows), []);
});

Deno.test("a case's files have its name, unless Windows reserves that", () => {
  strictEqual(fileStem("nul"), "nul-case");
  strictEqual(fileStem("only-nul"), "only-nul");
});
