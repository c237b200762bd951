// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match } from "node:assert/strict";
import { HUFFMA, needing, run, withTempDir } from "../../testing/command.ts";
import { C_SOURCE, graded, verdictsOf, writeTree } from "../../testing/grading.ts";

const MAKEFILE = "huffman: huffman.c\n\tgcc -o huffman huffman.c\n";

needing("gcc", "make", "zip").test(
  "submissions are graded as they arrive, in order, and left as they were",
  () =>
    withTempDir(async (dir) => {
      const source = Deno.readFileSync(C_SOURCE);
      writeTree(dir, {
        "class/10 crème brûlée/wrap/huffman.c": source,
        "class/10 crème brûlée/wrap/Makefile": `\ufeff${MAKEFILE.replaceAll("\n", "\r\n")}`,
        "class/10 crème brûlée/__MACOSX/._huffman.c": "",
        "class/10 crème brûlée/wrap/huffman": Uint8Array.of(0xcf, 0xfa, 0xed, 0xfe, 7),
        "class/broken.zip": "not a zip",
        "class/notes.pdf": "",
        "hw/huffman.c": source,
        "hw/Makefile": MAKEFILE,
      });
      const pack = `zip -qr "class/9 it's \\$(x).zip" hw; tar -czf class/packed.tar.gz hw
      mkdir "class/$(printf 'caf\\351')"; cp class/packed.tar.gz class/caf*`;
      await run(["sh", "-c", pack], { cwd: dir });
      const listing = () =>
        run(["sh", "-c", "find class -printf '%p %s %T@ %m\\n' | sort"], { cwd: dir });
      const before = await listing();
      const args = ["--class", "class", "--build", "make", "--only", "ab", "--", "./huffman"];
      const { results, stderr, byName } = await graded(args, dir);
      deepEqual(results.submissions.map((each) => [each.name, ...verdictsOf(each)]), [
        ["9 it's $(x)", "pass"],
        ["10 crème brûlée", "pass"],
        ["broken", "build-failed"],
        ["café", "pass"],
        ["packed", "pass"],
      ]);
      match(byName["10 crème brûlée"].notes[0], /^Makefile was saved on Windows/);
      match(stderr, /skipped notes\.pdf/);
      equal((await listing()).text, before.text);
    }),
);

Deno.test("a link in a submission is copied as a link, and its target is not mended", () =>
  withTempDir(async (dir) => {
    writeTree(dir, {
      "outside": "a\r\n",
      "class/links/run": "#!/bin/sh\r\ntest -L Makefile || exit 1\r\n",
    });
    Deno.symlinkSync(`${dir}/outside`, `${dir}/class/links/Makefile`);
    const args = ["--class", "class", "--only", "ab", "--diagnose-time", "0", "--", "./run"];
    const { first } = await graded(args, dir);
    deepEqual(verdictsOf(first), ["wrong-output"]);
    equal(Deno.readTextFileSync(`${dir}/outside`), "a\r\n");
  }));

Deno.test("a report beside the code is passed over, and a folder that is named stays", () =>
  withTempDir(async (dir) => {
    const run = "#!/bin/sh\nexit 7\n";
    const foreign = Uint8Array.of(0xcf, 0xfa, 0xed, 0xfe, 7);
    const cases = [
      [{ "hw/run": run, "README": "", "report.pdf": "" }, "true", "./run"],
      [{ "run/source": run }, "cp source run", "./run"],
      [{ "hw/src/source": run }, "cd src && cp source ../run", "./run"],
      [{ "huff/Huff.java": run }, "cp ./h*/H* run", "./run", "huff.Huff"],
      [{ "source": run, "run": foreign }, "test -e run || cp source run", "./run"],
    ];
    for (const [index, [files, build, ...command]] of cases.entries()) {
      writeTree(`${dir}/${index}`, files);
      const args = ["--submission", `${index}`, "--build", build, "--only", "ab", "--", ...command];
      const { first } = await graded(["--diagnose-time", "0", ...args], dir);
      deepEqual([build, first.cases[0].exitCode], [build, 7]);
    }
  }));

Deno.test("a script under another name is said to be missing, and not to crash", () =>
  withTempDir(async (dir) => {
    writeTree(dir, { "class/a/huffman.sh": "exit 7", "class/b/huff.sh": "exit 7" });
    const args = ["--class", "class", "--only", "ab", "--diagnose-time", "0"];
    const { byName: { a, b } } = await graded([...args, "--", "sh", "-e", "huff.sh"], dir);
    equal(a.build.message, "There is no huff.sh. The project holds huffman.sh.");
    equal(b.cases[0].exitCode, 7);
  }));

needing("setpriv").test(
  "an unreadable file or a very deep folder is left out, with a note",
  () =>
    withTempDir(async (dir) => {
      const script = "#!/bin/sh\nexit 7\n";
      writeTree(dir, {
        "class/a/run": script,
        "class/a/notes": "",
        "class/b/run": script,
        "class/c/x": "",
      });
      Deno.mkdirSync(`${dir}/class/b/${"d/".repeat(80)}`, { recursive: true });
      for (const path of ["a/notes", "c"]) Deno.chmodSync(`${dir}/class/${path}`, 0);
      // Root can read anything, unless it gives up these capabilities.
      const limited = Deno.uid() === 0
        ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"]
        : [];
      const args = "grade --class class --only ab --shrink-time 0 --report json --compress ./run";
      const { text } = await run([...limited, ...HUFFMA, ...args.split(" ")], { cwd: dir });
      Deno.chmodSync(`${dir}/class/c`, 0o755);
      const [a, b, c] = JSON.parse(text).submissions;
      deepEqual([a, b, c].flatMap(verdictsOf), ["crash", "crash", "build-failed"]);
      deepEqual(a.notes, ["The copy leaves out notes, which cannot be read."]);
      deepEqual(b.notes, ["The copy leaves out what lies too deep in d/d/d."]);
      match(c.build.message, /c cannot be read/);
    }),
);

needing("xz").test(
  "a missing tool leaves the hand-in ungraded, and says what to install",
  () =>
    withTempDir(async (dir) => {
      writeTree(dir, { "run": "#!/bin/sh\n" });
      await run(["tar", "-cJf", "hw.tar.xz", "run"], { cwd: dir });
      const args = ["--submission", "hw.tar.xz", "--only", "ab", "--compress", "./run"];
      const { first } = await graded(args, dir, { PATH: `${dir}/none` });
      equal(first.graded, false);
      match(
        first.cases[0].message,
        /bsdtar is needed for this xz archive; install libarchive-tools/,
      );
    }),
);
