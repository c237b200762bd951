// @ts-nocheck: tests need no annotations.
import { deepEqual } from "node:assert/strict";
import { readRows, textCell } from "./separated_values.ts";

const texts = (text, separator = ",") =>
  Array.from(readRows(text, separator), ({ line, cells }) => [line, ...cells.map((c) => c.text)]);

Deno.test("quoted cells hold separators, quotes and line ends, and lines are counted", () => {
  deepEqual(texts('a, "b,""c""" ,\r\n"d\r\ne"\r\rf,'), [
    [1, "a", 'b,"c"', ""],
    [2, "d\r\ne"],
    [4, ""],
    [5, "f", ""],
  ]);
});

Deno.test("a quote that encloses no whole cell is text", () => {
  deepEqual(texts('5" disk;"a"b;"open\nnext\n', ";"), [
    [1, '5" disk', '"a"b', '"open'],
    [2, "next"],
  ]);
});

Deno.test("a cell's span is its content, without its quotes", () => {
  const text = '007\t"x y"\t\t z ';
  const [{ cells }] = readRows(text, "\t");
  deepEqual(cells.map(({ start, end, isQuoted }) => [text.slice(start, end), isQuoted]), [
    ["007", false],
    ["x y", true],
    ["", false],
    [" z ", false],
  ]);
});

Deno.test("no formula starts in a text cell, at whichever separator it is split", () => {
  deepEqual(["a;=1+1;.c", "-1", 'a|"@x', "a\t \uff0b1", "a\n=1", 'a=1, -2; "b"'].map(textCell), [
    `"a;'=1+1;.c"`,
    `"'-1"`,
    `"a|'""@x"`,
    `"a\t' \uff0b1"`,
    `"a\n'=1"`,
    `"a=1, -2; ""b"""`,
  ]);
});
