// @ts-nocheck: tests need no annotations.
import { deepEqual } from "node:assert/strict";
import { latin1 } from "../bits/bytes.ts";
import { formatNamed } from "../formats/table.ts";
import { parseCookie } from "./cookie.ts";

Deno.test("a cookie is the same with or without its zero byte typed", () => {
  for (const text of ["HUFFMA3", "HUFFMA3\\0"]) {
    deepEqual(parseCookie(text, formatNamed("huffma5")), latin1("HUFFMA3\0"));
  }
});
