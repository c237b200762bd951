// @ts-nocheck: tests need no annotations.
import { deepEqual, doesNotMatch, equal, match, notEqual, ok } from "node:assert/strict";
import { huffma, needing, shell, withTempDir } from "../../testing/command.ts";
import {
  C_SOURCE,
  causesOf,
  compileRight,
  graded,
  LZ78_SOURCE,
  writeFaultyClass,
  writeTree,
} from "../../testing/grading.ts";

needing("gcc").test(
  "a crash gets its line if we build the program, and else a note",
  () =>
    withTempDir(async (dir) => {
      const fault = "aborts-on-high-byte";
      const source = Deno.readTextFileSync(C_SOURCE);
      const line = 1 + source.split("\n").findIndex((text) => text.includes(fault));
      writeTree(dir, { "huffman.c": source });
      const args = ["--only", "aab,7f-80", "--compress", "./huffman"];
      const build = `gcc -DFAULT='"${fault}"' -o huffman huffman.c`;
      const { first: built } = await graded([...args, "--build", build], dir);
      const { location } = built.cases.find(({ verdict }) => verdict === "crash");
      deepEqual([location.file, location.line, built.notes], ["huffman.c", line, []]);

      await compileRight(dir, `-DFAULT="${fault}"`);
      const { first: ready } = await graded(args, dir);
      equal(ready.score, built.score);
      match(ready.notes.join(), /--build make/);
    }),
);

/** Grades an encoder that runs `body` on its input, `bytes` of length `size`, and else is right. */
function gradedWith(body, args, dir) {
  const encoder = `#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#define main right_main
#include "right.c"
#undef main
static unsigned char bytes[1 << 20];
int main(int argc, char **argv) {
  size_t size = fread(bytes, 1, sizeof bytes, stdin);
  volatile int *none = NULL;
  rewind(stdin);
${body}
  return right_main(argc, argv);
}`;
  writeTree(dir, { "p/a.c": encoder, "p/right.c": Deno.readFileSync(C_SOURCE) });
  return graded([...BUILT, ...args], `${dir}/p`);
}

const BUILT = ["--build", "gcc a.c -o huffman", "--compress", "./huffman"];
const FIRST_LINE = 12;
const failuresOf = ({ cases }) => cases.filter(({ verdict }) => verdict !== "pass");
const withGcc = (name, work) => needing("gcc").test(name, () => withTempDir(work));

withGcc("what an experiment on the call shows is named", async (dir) => {
  const faults = ["needs-output", "ignores-output", "own-dialect"];
  await writeFaultyClass(dir, faults, { source: LZ78_SOURCE, programs: ["encode", "decode"] });
  const { byName } = await graded(
    ["-F", "lz78", "--class", ".", "--only", "one-byte,abab,abracadabra", "--shrink-time", "60"],
    dir,
  );
  const both = (cause) => [`compress/${cause}`, `decompress/${cause}`];
  deepEqual(causesOf(byName["needs-output"]), both("crash/output-not-created"));
  deepEqual(causesOf(byName["ignores-output"]), both("wrong-output/output-on-stdout"));
  const { shrunk } = byName["own-dialect"].cases.find(({ cause, shrunk }) =>
    shrunk && cause === "decompress/wrong-output/reads-only-own-files"
  );
  equal(shrunk.preview, '"abab"', "it is a case on which the experiment was made");
});

withGcc("empty input is no trigger where its neighbours die at the same line", async (dir) => {
  const { first } = await gradedWith("if (size < 4) *none = 1;", ["--only", "empty,aab"], dir);
  equal(causesOf(first).length, 1);
  for (const { trigger } of first.cases) match(trigger.message, /size in bytes is 0 to 3/);
});

withGcc("two crashes with one signal are told apart by their lines", async (dir) => {
  const body = "if (size == 0) *none = 1;\nif (size == 1 || size == 2) *none = 2;";
  const { first } = await gradedWith(body, ["--only", "empty,one-byte,abracadabra"], dir);
  const [empty, ...others] = failuresOf(first).sort((a, b) =>
    +(b.name === "empty") - +(a.name === "empty")
  );
  deepEqual([empty.trigger.id, empty.location.line], ["empty-input", FIRST_LINE]);
  deepEqual(others.flatMap(({ location }) => location?.line ?? []).slice(0, 1), [FIRST_LINE + 1]);
  for (const { cause } of others) notEqual(cause, empty.cause);
});

withGcc("a memory error or leak that passing cases have too is listed apart", async (dir) => {
  const body = "char *block = malloc(4); block[5] = 0; block = NULL;\nif (size == 0) *none = 1;";
  const { first } = await gradedWith(body, ["--only", "empty,abracadabra"], dir);
  const [{ location, earlier }] = failuresOf(first);
  deepEqual([location.line, earlier], [FIRST_LINE + 1, undefined]);
  match(
    first.notes.join(),
    new RegExp(`costs no points of its own: a.c:${FIRST_LINE}: It writes past the end`),
  );
});

withGcc(
  "repeat lines and kept scripts show the difference, for an input of any size",
  async (dir) => {
    const body = "if (size == 3 || size > 5000) putchar('!'); fprintf(stderr, \"%zu\", size);";
    const args = [
      "--only",
      "abracadabra,aab,fresh-skewed",
      "--shrink-time",
      "60",
      "--keep",
      `${dir}/kept`,
    ];
    const { first } = await gradedWith(body, args, dir);
    for (const { repeat, shrunk, stderr } of failuresOf(first)) {
      const { code, text } = await shell(repeat, `${dir}/p`);
      deepEqual([code, /differ|FAIL/.test(text)], [1, true], repeat);
      if (shrunk) equal(shrunk.stderr, `${shrunk.size}`, stderr);
    }
    const folders = [...Deno.readDirSync(`${dir}/kept`)].map(({ name }) => `${dir}/kept/${name}`);
    equal(folders.length, causesOf(first).length);
    for (const folder of folders) {
      const [input, expected, actual] = ["input", "expected", "actual"]
        .map((name) => Deno.readFileSync(`${folder}/${name}`));
      deepEqual(expected, (await huffma([], { stdin: input })).stdout);
      deepEqual(actual, Uint8Array.of(33, ...expected));
      match((await shell(`${folder}/repeat.sh`, dir)).text, /differ: \w+ 1,/);
    }
  },
);

withGcc("a cause says so if the time ran out, and the default time is enough", async (dir) => {
  const body = "for (size_t at = 0; at < size; at++) if (bytes[at] > 127) *none = 1;";
  const only = ["--only", "7f-80,aab"];
  const { first } = await gradedWith(body, [...only, "--diagnose-time", "0.001"], dir);
  deepEqual(failuresOf(first).map(({ outOfTime, trigger }) => [outOfTime, trigger]), [[
    true,
    undefined,
  ]]);
  const { text } = await huffma(["grade", ...BUILT, ...only], { cwd: `${dir}/p` });
  match(text, /^FAIL The encoder crashes on a file that holds a byte 0x80 to 0xFF/m);
  match(text, new RegExp(`where: +a.c:${FIRST_LINE}: `));
  doesNotMatch(text, /--diagnose-time/);
});

withGcc("runs that overlap get the verdicts that they get one by one", async (dir) => {
  const body = "if (size % 3 == 0) sleep(60); usleep(200000);";
  const args = ["--only", "text", "--timeout", "2", "--diagnose-time", "0", "-j", "2"];
  const verdicts = ({ first }) => first.cases.map(({ verdict, skipped }) => [verdict, skipped]);
  const [overlapping, inTurn] = await Promise.all(
    [[], ["--sandbox", "off"]].map(async (more, at) =>
      verdicts(await gradedWith(body, [...args, ...more], `${dir}/${at}`))
    ),
  );
  deepEqual(overlapping, inTurn);
  deepEqual(new Set(inTurn.map(([verdict]) => verdict)), new Set(["pass", "timeout"]));
});

withGcc("the rule memory is earned, lost or left out of the total", async (dir) => {
  const args = ["--only", "aab,abracadabra,memory", "--diagnose-time", "0"];
  const bodies = [
    "",
    "if (size > 5) malloc(24);",
    "char *block = malloc(size); block[size] = 0; free(block);",
  ];
  const rows = [];
  for (const body of bodies) {
    const { first } = await gradedWith(body, args, dir);
    const { verdict, mistakes, location } = first.cases.find(({ name }) => name === "memory");
    rows.push([verdict === "pass", mistakes[0]?.id, location?.line]);
  }
  deepEqual(rows, [[true, undefined, undefined], [false, "memory-leak", FIRST_LINE], [
    false,
    "memory-error",
    FIRST_LINE,
  ]]);
  await compileRight(`${dir}/ready`);
  const { first } = await graded([...args, "--compress", "./huffman"], `${dir}/ready`);
  deepEqual([first.score, first.maxScore, first.graded], [2, 2, true]);
  match(first.notes.join(), /'memory' is not graded/);
});

needing("gcc", "python3").test(
  "a decoder in text mode has one cause, whether it garbles or gives up",
  () =>
    withTempDir(async (dir) => {
      await compileRight(dir);
      writeTree(dir, {
        "text_mode.py": `import subprocess, sys
read = sys.stdin.buffer.read().split(b"\\x1a")[0].replace(b"\\r\\n", b"\\n")
run = subprocess.run(["./huffman", "-d"], input=read, capture_output=True)
sys.stdout.buffer.write(run.stdout.replace(b"\\n", b"\\r\\n"))
sys.exit(run.returncode)`,
      });
      const args = ["--decompress", "python3 -S text_mode.py", "--only", "text"];
      const { first } = await graded([...args, "--shrink-time", "0"], dir);
      const verdicts = new Set(failuresOf(first).map(({ verdict }) => verdict));
      deepEqual(verdicts, new Set(["wrong-output", "crash"]));
      match(causesOf(first).join(), /^decompress\/[a-z-]+\/text-mode$/);
    }),
);

/** Grades, by its round trip, a program that runs `body` and then is right. */
function roundTripWith(body, args, dir) {
  const judged = ["--decompress", "./huffman -d", "--judge", "round-trip", "--shrink-time", "0"];
  // A cookie of its own, so that no half can be checked against huffma's.
  const own = `if (argc > 1 && bytes[0] != '#') return 1;
if (argc > 1) getchar(); else putchar('#');`;
  return gradedWith(`${body}\n${own}`, [...judged, ...args], dir);
}

withGcc("an encoder's crash has its trigger, though no round trip passes", async (dir) => {
  const body = `if (argc > 1) putchar('!');
else for (size_t at = 0; at < size; at++) if (bytes[at] > 127) *none = 1;`;
  const { first } = await roundTripWith(body, ["--only", "aab,abracadabra,7f-80"], dir);
  const { trigger } = first.cases.find(({ name, direction }) =>
    name === "7f-80" && direction === "compress"
  );
  match(trigger.message, /^The encoder crashes on .* 0x80 to 0xFF.* That does not happen on/);
});

withGcc("cases that were given up on join the cause of the runs that hung", async (dir) => {
  const body = `if (argc > 1) sleep(60);
if (size == 2) *none = 1;`;
  const args = [
    "--only",
    "aab,abcd,abracadabra,ab,ba,7f-80,nul,ff",
    "--timeout",
    "1",
    "--diagnose-time",
    "0",
  ];
  const { first } = await roundTripWith(body, args, dir);
  ok(first.cases.some(({ skipped }) => skipped));
  deepEqual(causesOf(first).map((label) => label.split("/", 2).join(" ")).sort(), [
    "compress crash",
    "decompress timeout",
  ]);
});

withGcc("a line at which only the sanitized build dies is not blamed", async (dir) => {
  const body = `if (size == 3) putchar('!');
#ifdef __SANITIZE_ADDRESS__
if (size == 3) *none = 1;
#endif`;
  const { first } = await gradedWith(body, ["--only", "aab,abracadabra"], dir);
  deepEqual(failuresOf(first).map(({ verdict, location }) => [verdict, location]), [
    ["wrong-output", undefined],
  ]);
});

withGcc("a memory error that only a failing case has is not called harmless", async (dir) => {
  const body = "if (size == 3) { char *block = malloc(4); block[5] = 0; free(block); }\n" +
    "if (size >= 3) return 0;";
  const { first } = await gradedWith(body, ["--only", "aab,abracadabra"], dir);
  match(first.notes.join(), new RegExp(`may or may not be why it fails: a.c:${FIRST_LINE}:`));
});

withGcc("an empty input that does not crash gets no hint about a missing element", async (dir) => {
  const { first } = await gradedWith("if (size == 0) return 0;", ["--only", "empty,aab"], dir);
  const [{ trigger }] = failuresOf(first);
  deepEqual([trigger.id, trigger.hint], ["empty-input", ""]);
});

withGcc("a repeat line does not compare bytes that the format leaves free", async (dir) => {
  const source = Deno.readTextFileSync(LZ78_SOURCE).replace("int phrase = 1;", "$& emit(1, 0);");
  const repeatWith = async (mode) => {
    writeTree(dir, { "a.c": source.replace("0100644", mode) });
    const calls = ["--build", "gcc -o encode a.c", "--compress", "./encode -i {in} -o {out}"];
    const { first } = await graded(["-F", "lz78", "--only", "abab", ...calls], dir);
    return failuresOf(first)[0].repeat;
  };
  match(await repeatWith("0100644"), /&& cmp /);
  match(await repeatWith("0"), /^huffma grade /);
});

withGcc("a pointer that was never set is a suspect, though most runs find it null", async (dir) => {
  const body = `long **old = malloc(64); old[4] = (long *)(size > 5 ? 8L : 0); free(old);
long **block = malloc(64); if (block[4]) *block[4] = 1;`;
  const { first } = await gradedWith(body, ["--only", "aab,abracadabra"], dir);
  const [{ location }] = failuresOf(first);
  equal(location.line, FIRST_LINE + 1);
  match(location.message, /^It uses memory that was never set.* This may be why it fails\.$/);
});

withGcc("an overrun that only some passing runs have is a suspect, and no more", async (dir) => {
  const crashAfter = (harmless) =>
    gradedWith(
      `char *block = malloc(4); if (size > ${harmless}) block[5] = 0; free(block);
#ifndef __SANITIZE_ADDRESS__
if (size > 100) *none = 1;
#endif`,
      ["--only", "aab,abracadabra,text-200"],
      dir,
    ).then(({ first }) => failuresOf(first)[0].location);
  const { line, message } = await crashAfter(50);
  equal(line, FIRST_LINE);
  match(message, /Some runs that pass do the same\. This may be why it fails\.$/);
  equal(await crashAfter(0), undefined);
});

withGcc("an amount is no trigger if it is neither enough nor needed", async (dir) => {
  const body =
    `if ((size > 100 && size != 108) || (size == 11 && !memcmp(bytes, "abrac", 5))) *none = 1;`;
  const triggersWith = async (only) =>
    failuresOf((await gradedWith(body, ["--only", only], dir)).first).map((it) => it.trigger?.id);
  deepEqual(await triggersWith("aab,text-200"), ["input-size"]);
  deepEqual(await triggersWith("aab,text-200,abracadabra"), [undefined, undefined]);
});

withGcc("no output for an empty file is nothing special where headers are missing", async (dir) => {
  const body = "fwrite(bytes, 1, size / 2 + size % 2, stdout); return 0;";
  const { first } = await gradedWith(body, ["--only", "empty,aab,abracadabra"], dir);
  notEqual(first.cases.find(({ name }) => name === "empty").trigger?.id, "empty-input");
});

withGcc("a mistake's hint gives way to a line that spoils the output", async (dir) => {
  const textWith = async (body) => {
    await gradedWith(body, ["--only", "aab", "--diagnose-time", "0"], dir);
    const args = ["grade", ...BUILT, "--only", "aab,abracadabra", "--shrink-time", "0"];
    return (await huffma(args, { cwd: `${dir}/p` })).text;
  };
  const spare = "if (size > 5) { right_main(argc, argv); putchar(0); return 0; }";
  match(await textWith(spare), /\[extra-tail\][^]*hint:/);
  const overrun = "char *block = malloc(4); if (size > 5) block[5] = 0; free(block);";
  const text = await textWith(`${overrun}\n${spare}`);
  match(text, /\[extra-tail\][^]*where:/);
  doesNotMatch(text, /hint:/);
});

withGcc("a memory error is a suspect for a signal, but not for an exit code", async (dir) => {
  const lineWith = async (ending) => {
    const body = `char *block = malloc(4); block[5] = 0; free(block);
#ifndef __SANITIZE_ADDRESS__
${ending};
#endif`;
    return failuresOf((await gradedWith(body, ["--only", "aab"], dir)).first)[0].location?.line;
  };
  deepEqual([await lineWith("*none = 1"), await lineWith("return 2")], [FIRST_LINE, undefined]);
});
