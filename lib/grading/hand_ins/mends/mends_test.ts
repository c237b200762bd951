// @ts-nocheck: tests need no annotations.
// Each hand-in builds on its author's machine. Here it is mended, and built with the real tools.

import { deepEqual, equal, match } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { needing, withTempDir } from "../../../testing/command.ts";
import { graded, writeTree } from "../../../testing/grading.ts";
import { unpacked } from "../../../testing/hand_ins.ts";

/** A program that was built from this shows itself by its exit code. */
const MAIN = "int main(void) { return 7; }\n";
const MAKEFILE = "huffman: main.c\n\tgcc -o huffman *.c\n";
const ELF = Buffer.from("\x7fELF of an earlier build");
const MACH_O = Uint8Array.of(0xcf, 0xfa, 0xed, 0xfe, 7);

/** `handIns` gives each student's files, and the notes that they must get. */
function checkBuilds(build, handIns) {
  return withTempDir(async (dir) => {
    handIns.forEach(([files], index) => writeTree(`${dir}/class/${index}`, files));
    const args = ["--class", "class", "--build", build, "--only", "ab", "--compress", "./huffman"];
    const { results: { submissions } } = await graded([...args, "--diagnose-time", "0"], dir);
    for (const [index, [, notes]] of handIns.entries()) {
      equal(submissions[index].cases[0].exitCode, 7, JSON.stringify(submissions[index]));
      match(submissions[index].notes.join("\n"), notes);
    }
  });
}

needing("gcc", "make").test(
  "names work in any case, as on macOS and Windows",
  () =>
    checkBuilds("make", [
      [{ "MakeFile": MAKEFILE, "Main.c": MAIN }, /MakeFile as Makefile, Main\.c as main\.c/],
      [{ "Makefile": "huffman: main.o\n\tgcc -o $@ $<\n", "MAIN.c": MAIN }, /MAIN\.c as main\.c/],
      [{ "Makefile": MAKEFILE.replaceAll("huff", "Huff"), "main.c": MAIN }, /Huffman as huffman/],
      [{
        "Makefile": MAKEFILE,
        "main.c": `#include <Stdio.h>\n#include "lib\\heap.h"\n#include "Lib/Heap.h"\n${MAIN}`,
        "Lib/Heap.h": "#pragma once\nstruct heap { int size; };\n",
      }, /Lib\/Heap\.h as lib\/heap\.h.*\n.*#include lines of main\.c/],
      [{ "Makefile": MAKEFILE, "main.c": `#include "math.h"\n${MAIN}`, "Math.h": "#error" }, /^$/],
    ]),
);

needing("gcc", "make").test(
  "what an earlier build left does not stand in for the sources",
  () =>
    checkBuilds("make", [
      [
        { "Makefile": "huffman:\n\tgcc -o huffman main.c\n", "main.c": MAIN, "huffman": ELF },
        /made/,
      ],
      [
        { "Makefile": "huffman: a.o\n\tgcc -o $@ $<\n", "a.c": MAIN, "a.o": MACH_O },
        /system: a\.o/,
      ],
      [{
        "Makefile": `${MAKEFILE}-include *.d\n`,
        "main.c": MAIN,
        "main.d": "huffman: main.c \\\n /Library/SDK/stdio.h\n",
      }, /records of an earlier build: main\.d/],
    ]),
);

Deno.test("CMake's cache goes, while a course's object file and a D program stay", async () => {
  const kept = { "CMakeLists.txt": "", "given.o": ELF.toString(), "a.d": "import std.stdio : x;" };
  const { files } = await unpacked({
    ...kept,
    "build/CMakeCache.txt": "",
    "build/CMakeFiles/3/x.c": "",
    "build/Makefile": "# CMAKE generated file: DO NOT EDIT!\nhuffman:",
  }, "cmake -B build");
  deepEqual(files, kept);
});

needing("gcc", "make").test(
  "UTF-16 sources and a folder beside the project are usable",
  () =>
    checkBuilds("make", [
      [{ "Makefile": MAKEFILE, "main.c": Buffer.from(`\ufeff${MAIN}`, "utf16le") }, /plain UTF-8/],
      [{
        "src/Makefile": "huffman:\n\tgcc -I../include -o huffman main.c\n",
        "src/main.c": '#include "a.h"\n#include "../include/b.h"\n',
        "include/a.h": MAIN,
        "include/b.h": "",
      }, /uses \.\.\/include/],
    ]),
);

Deno.test("Java saved on Windows keeps its letters, in a form that any javac reads", async () => {
  const { files, notes } = await unpacked(
    {
      "A.java": Buffer.from("// caf\xe9 \x80", "latin1"),
      "B.java": "\ufeffclass B",
      "C.java": "é",
    },
    "javac *.java",
  );
  deepEqual(files, { "A.java": "// caf\\u00e9 \\u20ac", "B.java": "class B", "C.java": "é" });
  match(notes[0], /^A\.java, B\.java were saved on Windows/);
});
