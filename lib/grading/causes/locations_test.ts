// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { needing } from "../../testing/command.ts";
import { PYTHON } from "../../testing/grading.ts";
import { buildSettings, requestFor, withProgram } from "../../testing/programs.ts";
import { build } from "../building/build.ts";
import { Program } from "../running/program.ts";
import { endingFinding, failure, PASS } from "../marking/finding.ts";
import { Inspector, isReadyBuilt } from "../marking/sanitizers/inspector.ts";
import { locate } from "./locations.ts";

/** The input's first letter picks a fault. A comment gives that letter on the line to be found. */
const FAULTY_C = `#include <assert.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
volatile int sink;
int dive(int depth) {
  return dive(depth + 1) + sink; // r
}
void work(void) {
  for (int i = 0; i < 20000; i++) sink = i;
}
int main(void) {
  int fault = getchar(), counts[4] = {0}, *none = NULL;
  char *block = malloc(4), *text = NULL;
  sink = block[4]; // This overrun happens on every input, and does no harm.
  if (fault == 'n') sink = *none; // n
  if (fault == 'l') sink = strlen(text); // l
  if (fault == 'z') sink = 7 / (fault - 'z'); // z
  assert(fault != 'a'); // a
  if (fault == 'k') raise(SIGSEGV); // k
  if (fault == 'r') dive(0);
  if (fault == 'i') sink = counts[fault - 'j']; // i
  if (fault == 'o') block[5] = 1; // o
  if (fault == 's') sink = 1 << (fault - 's' + 40); // s
  if (fault == 'w') sleep(100); // w
  work();
  while (fault == 'h') { // h
    work();
  }
  while (fault == 'p') putchar('x'); // p
  return 0;
}`;
const C_MESSAGES = {
  n: /^It uses a null pointer\.$/,
  l: /^It uses a null pointer\.$/,
  z: /^It divides by zero\.$/,
  a: /^The assertion fault != 'a' fails\.$/,
  k: /^It sends itself a signal here\.$/,
  r: /^The stack runs out/,
  i: /^It uses the index -1 in an array of 4 elements\.$/,
  o: /^It writes past the end of a block of 4 bytes .*, at byte 5\.$/,
  s: /^It shifts a 32-bit number by 40 places/,
  w: /still waiting/,
  h: /still going round this loop/,
  p: /still going round this loop/,
};

/** Builds `files`, and gives `work` a function from a failing input to its location. */
function withLocator(files, command, words, work) {
  return withProgram(files, async (program) => {
    const settings = buildSettings({ build: command });
    const { result } = await build(program, settings);
    ok(result?.ok ?? true, result?.log);
    const inspector = new Inspector(program, settings);
    const runOn = async (input, ofOutput) => {
      const request = requestFor({ words }, input, "whp".includes(input) ? 0.1 : 30);
      const run = await program.run(request);
      return { request, run, input: request.input, finding: endingFinding(run, 1, 1) ?? ofOutput };
    };
    await work(async (input, { passes = ["fine"] } = {}) => {
      const runs = [];
      for (const each of passes) runs.push(await runOn(each, PASS));
      const failed = await runOn(input, failure("wrong-output", "It is wrong."));
      const experimenter = {
        instruments: { inspector },
        settings: { diagnoseTime: Infinity },
        deadline: Infinity,
        runs,
      };
      const { location, earlier } = await locate([failed], experimenter);
      return location && { ...location, ...earlier && { earlier } };
    }).finally(() => inspector.stop());
  });
}

function markedLine(source, mark) {
  const index = source.split("\n").findIndex((line) => line.endsWith(` ${mark}`));
  return { line: index + 1, source: source.split("\n")[index].trim() };
}

for (const compiler of ["gcc", "clang"]) {
  const files = { Makefile: `a:\n\tcd src && ${compiler} -s a.c -o ../a\n`, "src/a.c": FAULTY_C };
  needing("make", compiler).test(
    `each fault is found on its line (${compiler})`,
    () =>
      withLocator(files, "make", ["./a"], async (locate) => {
        for (const [fault, expected] of Object.entries(C_MESSAGES)) {
          const { message, callers: _, ...place } = await locate(fault) ?? {};
          deepEqual(place, { file: "src/a.c", ...markedLine(FAULTY_C, fault) });
          match(message, expected);
        }
        equal(await locate("x"), undefined, "the only fault is one that passing inputs have too");
      }),
  );
}

needing("gcc").test("undefined arithmetic is blamed only where some input passes", () => {
  const source = "#include <stdio.h>\nint main(void) { printf(\"%d\", 1 << (getchar() - 'f')); }";
  return withLocator({ "a.c": source }, "gcc a.c -o a", ["./a"], async (locate) => {
    match((await locate("e")).message, /shift exponent -1 is negative/);
    equal(await locate("e", { passes: [] }), undefined);
  });
});

needing("g++").test("a fault inside the C++ library is put on the student's line", () => {
  const source = `#include <cstdio>
#include <vector>
int main() {
  std::vector<int> none;
  return getchar() == 'e' ? none.at(1) : 0; // e
}`;
  return withLocator({ "a.cc": source }, "g++ -O2 a.cc -o a", ["./a"], async (locate) => {
    const { message, callers: _, ...place } = await locate("e");
    deepEqual(place, { file: "a.cc", ...markedLine(source, "e") });
    match(message, /exception that nothing catches: std::out_of_range \(vector/);
  });
});

needing("g++").test("a death is shown with its callers, and with the error that led to it", () => {
  const source = `#include <cstdio>
#include <string>
struct Item {
  int weight;
  std::string code;
};
Item *items = new Item[2];
int *pointers[2];
int weigh(int at) {
  Item copy = items[at]; // c
  return copy.weight;
}
int follow(int at) {
  int **slot = pointers + at, *next = *slot; // e
  return *next; // d
}
int outer(int fault) {
  return fault == 'c' ? weigh(-1) : fault == 'd' ? follow(2) : 0; // o
}
int main() {
  return outer(getchar()); // m
}`;
  return withLocator({ "a.cc": source }, "g++ a.cc -o a", ["./a"], async (locate) => {
    const [c, d, e, o, m] = [..."cdeom"].map((mark) => markedLine(source, mark).line);
    const linesOf = ({ line, callers }) => [line, ...callers.map(({ line }) => line)];
    deepEqual(linesOf(await locate("c")), [c, o, m], "the class's heading is skipped");
    const death = await locate("d");
    deepEqual([linesOf(death), death.earlier.line], [[d, o, m], e]);
  });
});

needing("python3").test("Python's traceback gives the innermost line of the student's", () => {
  const helper = "import json\ndef read(text):\n    return json.loads(text)  # e\n";
  const files = {
    "a.py": "import sys, helper\nhelper.read(sys.stdin.read())",
    "helper.py": helper,
  };
  return withLocator(files, undefined, [PYTHON, "a.py"], async (locate) => {
    const { message, callers: _, ...place } = await locate("e");
    deepEqual(place, { file: "helper.py", ...markedLine(helper, "e") });
    match(message, /^It raises json\.decoder\.JSONDecodeError: Expecting value/);
  });
});

needing("javac").test("Java's traceback gives the line of the root cause", () => {
  const source = `package huff;
public class A {
  public static void main(String[] args) throws Exception {
    try { Integer.parseInt("always"); } catch (Exception e) { e.printStackTrace(); }
    if (System.in.read() != 'e') return;
    try {
      new java.util.ArrayList<Integer>().get(1); // e
    } catch (Exception e) { throw new RuntimeException(e); }
  }
}`;
  const words = ["java", "-cp", ".", "huff.A"];
  return withLocator({ "src/huff/A.java": source }, "javac -d . src/*/*", words, async (locate) => {
    const { message, callers: _, ...place } = await locate("e");
    deepEqual(place, { file: "src/huff/A.java", ...markedLine(source, "e") });
    match(message, /^It raises IndexOutOfBoundsException: Index/);
    equal(await locate("x"), undefined, "the exception is caught, on passing inputs too");
  });
});

Deno.test("a made-up traceback cannot quote a file outside the submission", () => {
  const script = `#!/bin/sh\nprintf '  File "%s", line 1\\nError\\n' "$(cat)" >&2; exit 1`;
  return withLocator({ a: script }, "ln -s /etc/passwd link", ["./a"], async (locate) => {
    equal((await locate("a")).source, "#!/bin/sh");
    for (const path of ["/etc/passwd", "link", "../../../etc/passwd"]) {
      equal(await locate(path), undefined);
    }
  });
});

Deno.test("only a native program that is graded where it lies counts as ready built", () =>
  withProgram({ script: "#!/bin/sh\n" }, (copy, folder) => {
    Deno.copyFileSync("/bin/cat", `${folder}/native`);
    const inPlace = new Program(`${copy.area}/elsewhere`, folder, copy.confinement);
    const names = ["./native", "./script", "./missing", "python3"];
    deepEqual(names.filter((name) => isReadyBuilt(inPlace, { words: [name] })), ["./native"]);
    equal(isReadyBuilt(copy, { words: ["./native"] }), false);
  }));
