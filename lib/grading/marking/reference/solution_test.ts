// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { withTempDir } from "../../../testing/command.ts";
import { graded, verdictsOf, writeTree } from "../../../testing/grading.ts";

function program(compress, decompress = "gunzip") {
  return `#!/bin/sh\nif [ "$1" = -d ]; then ${decompress}; else ${compress}; fi\n`;
}

const CLASS = {
  "solution/huffman": program("gzip -n -9"),
  "class/same/huffman": program("gzip -n -9"),
  "class/other-bytes/huffman": program("gzip -n -1"),
  "class/other-layout/huffman": program("base64", "base64 -d"),
};

function gradeClass(dir, ...args) {
  const common = ["--class", "class", "--only", "empty,fresh-text", "--diagnose-time", "0"];
  return graded([...common, ...args], dir);
}

Deno.test("a reference, as a folder or a program, decides the bytes that are due", () =>
  withTempDir(async (dir) => {
    writeTree(dir, CLASS);
    for (const path of ["solution", "solution/huffman"]) {
      const { results } = await gradeClass(dir, "--reference", path);
      deepEqual(results.submissions.map(({ score }) => score), [2, 0, 4]);
    }
  }));

Deno.test("--judge exchange wants only that each side reads the other", () =>
  withTempDir(async (dir) => {
    writeTree(dir, CLASS);
    const { results } = await gradeClass(dir, "--reference", "solution", "--judge", "exchange");
    deepEqual(results.submissions.map(({ score }) => score), [4, 0, 4]);
  }));

Deno.test("a case that the reference fails is dropped, and one that fails all is refused", () =>
  withTempDir(async (dir) => {
    writeTree(dir, { ...CLASS, "solution/huffman": program("test -s /dev/stdin && gzip -n -9") });
    const { byName, stderr } = await gradeClass(dir, "--reference", "solution");
    match(stderr, /dropped empty, which the reference fails/);
    deepEqual(byName.same.cases.map(({ name }) => name), ["fresh-text", "fresh-text"]);
    deepEqual(verdictsOf(byName.same), ["pass"]);
    writeTree(dir, { "solution/huffman": program("exit 3") });
    await rejects(gradeClass(dir, "--reference", "solution"), /fails every case/);
  }));

Deno.test("with a reference, a failure has its trigger, and no name from our layout", () =>
  withTempDir(async (dir) => {
    writeTree(dir, { ...CLASS, "student/huffman": program("tr -d '\\377' | gzip -n -9") });
    const args = ["--submission", "student", "--reference", "solution", "--only", "ff"];
    const [encoded] = (await graded(args, dir)).first.cases;
    match(encoded.trigger.message, /holds the byte 0xFF/);
    equal(encoded.mistakes.length, 0);
  }));
