// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { needing } from "../../testing/command.ts";
import { buildSettings, requestFor, withProgram } from "../../testing/programs.ts";
import { build } from "./build.ts";

const RETURNS_7 = "int main(void) { int unused; return 7; }";
const makefile = (command: string) => `a:\n\t${command} -o a\n`;

/** Each of these makes a program that exits with code 7, but not with a current compiler. */
const DATED = {
  "fatal warnings": { Makefile: makefile("gcc -Wall -Werror a.c"), "a.c": RETURNS_7 },
  "a compiler that is not installed": { Makefile: makefile("clang-3.5 a.c"), "a.c": RETURNS_7 },
  "a compiler's full path": { Makefile: makefile("/opt/old/bin/gcc-4.8 a.c"), "a.c": RETURNS_7 },
  "common symbols, after a step that works only once": {
    Makefile: makefile("mkdir objects && cc a.c b.c"),
    "a.c": "int n; int main(void) { return n + 7; }",
    "b.c": "int n;",
  },
  "a missing C include": {
    Makefile: makefile("gcc a.c"),
    "a.c": "int main(void) { uint8_t n = 7; return n; }",
  },
  "narrowing and a missing C++ include": {
    Makefile: makefile("g++ a.cc"),
    "a.cc": 'char bit[] = {0x80}; int main() { return strlen("1234567"); }',
  },
  "an older standard, and a name that the added includes would take": {
    Makefile: makefile("g++ a.cc"),
    "a.cc": "int y1 = 7; int f() throw(int) { return y1; } int main() { return f(); }",
  },
  "unused includes of headers that are not installed": {
    Makefile: makefile("gcc a.c"),
    "a.c": `#include <no_such_checker.h>\n#include <no/such.h>\n${RETURNS_7}`,
  },
  "a default target that only calls a checker which is not installed": {
    Makefile: `all:\n\tno-such-checker make a\n${makefile("gcc $(SOURCE)")}`,
    "a.c": RETURNS_7,
  },
  "a test that was not handed in": {
    Makefile: `all: test a\ntest: test.c\n${makefile("gcc a.c")}`,
    "a.c": RETURNS_7,
  },
};

for (const [name, files] of Object.entries(DATED)) {
  needing("make", "gcc", "g++").test(
    `--lenient builds ${name}`,
    () =>
      withProgram(files, async (program) => {
        const settings = buildSettings({ lenient: true, build: "make SOURCE=a.c" });
        const { result, notes } = await build(program, settings);
        deepEqual([result?.ok, result?.lenient], [true, true], result?.log);
        match(notes.join(), /^It built only with --lenient .* first error is: \S/);
        equal((await program.run(requestFor({ words: ["./a"] }, ""))).exitCode, 7);
      }),
  );
}

needing("make", "gcc").test(
  "without --lenient the build fails, and a note says that it would help",
  () =>
    withProgram(DATED["fatal warnings"], async (program) => {
      const { result, notes } = await build(program, buildSettings());
      equal(result?.ok, false);
      match(result?.firstError!, /error: unused variable/);
      match(notes.join(), /^It would have built with --lenient/);
    }),
);

needing("make", "gcc").test(
  "a real error stays one, even beside a program that was handed in",
  () =>
    withProgram(
      { Makefile: "all:\n\tgcc a.c -o b && mv b a\n", "a.c": "int main( {", a: "#!/bin/sh\n" },
      async (program) => {
        const { result, notes } = await build(program, buildSettings({ lenient: true }));
        deepEqual([result?.ok, notes], [false, []]);
        match(result?.firstError!, /^a\.c:1:\d+: error: /);
      },
    ),
);

Deno.test("a first error in the middle of a long log is shown, and so is the log's end", () =>
  withProgram({ notes: "" }, async (program) => {
    const warnings = "seq -f 'a.c:%g: warning: never used' 500";
    const command = `${warnings}; echo 'a.c:9: error: cause'; ${warnings}; echo last; exit 1`;
    const { result } = await build(program, buildSettings({ build: command }));
    equal(result?.firstError, "a.c:9: error: cause");
    ok(result?.log.endsWith("\nlast\n") && result.log.length < 8192);
  }));

needing("make", "gcc").test(
  "--lenient makes up no header that is needed, or is the student's",
  async () => {
    for (
      const source of [
        "#include <no_such.h>\nint main(void) { return no_such(); }",
        `#include "own.h"\n${RETURNS_7}`,
      ]
    ) {
      await withProgram({ Makefile: makefile("gcc a.c"), "a.c": source }, async (program) => {
        const { result } = await build(program, buildSettings({ lenient: true }));
        equal(result?.ok, false);
        match(result?.firstError, /\.h: No such file/);
      });
    }
  },
);

const PAIR = { compress: { words: ["./a"] }, decompress: { words: ["./b"] } };

/** Builds `./a` and then `./b` by these commands, and runs those that count as built. */
function builtPair(a, b, lenient, files = {}) {
  const Makefile = `all: a b\n.PHONY: a b\na:\n\t${a} -o a\nb:\n\t${b} -o b\n`;
  return withProgram({ Makefile, "a.c": RETURNS_7, ...files }, async (program) => {
    const built = await build(program, buildSettings({ lenient, invocations: PAIR }));
    const exitCodes = [];
    for (const [direction, call] of Object.entries(PAIR)) {
      const isBuilt = built.result.ok && !built.unbuilt?.[direction];
      exitCodes.push(isBuilt && (await program.run(requestFor(call, ""))).exitCode);
    }
    return { ...built, exitCodes };
  });
}

const [BUILDS, WARNS, FAILS] = ["gcc a.c", "gcc -Wall -Werror a.c", "gcc lost.c"];

needing("make", "gcc").test("the half that builds is kept, with or without --lenient", async () => {
  for (const lenient of [false, true]) {
    const second = await builtPair(FAILS, BUILDS, lenient, { a: "#!/bin/sh\n" });
    deepEqual([second.exitCodes, second.notes, second.result.lenient], [[false, 7], [], undefined]);
    deepEqual(second.unbuilt, { compress: "The build failed, and did not make ./a." });
    match(second.result.firstError, /lost\.c/);
    deepEqual((await builtPair(BUILDS, FAILS, lenient)).exitCodes, [7, false]);
  }
});

needing("make", "gcc").test("a half that needs --lenient counts only with it", async () => {
  const strict = await builtPair(WARNS, BUILDS, false);
  deepEqual(strict.exitCodes, [false, 7]);
  match(strict.notes.join(), /^It would have built with --lenient/);
  deepEqual((await builtPair(WARNS, BUILDS, true)).exitCodes, [7, 7]);
  deepEqual((await builtPair(FAILS, WARNS, false)).exitCodes, [false, false]);
  const half = await builtPair(FAILS, WARNS, true);
  deepEqual([half.exitCodes, half.result.lenient], [[false, 7], true]);
  match(half.notes.join(), /^The decoder built only with --lenient/);
});
