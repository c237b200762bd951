// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match } from "node:assert/strict";
import { unpacked, zipOf } from "../../testing/hand_ins.ts";

const MAKEFILE = "huffman: huffman.c";

/** In each hand-in, the right project is the folder that holds the file `here`. */
const HAND_INS = [
  [{ "a/b/c/d/e/f/g/h/i/j": ["Makefile", "here"], ".": ["timings.csv"], "META-INF": ["x"] }],
  [{ "hw": ["Makefile", "here"], "samples": ["a.c"], ".": ["hw.zip", "huffman.c"] }],
  [{ ".": ["Makefile", "here"], "src": ["Makefile", "huffman.c"] }],
  [{ "v9": ["Makefile"], "v10": ["Makefile", "here"], "v11 old": ["Makefile"] }],
  [{ "hw": ["here"], "hw/src": ["Makefile"] }, "make -C src", "src/huffman"],
  [{ "hw": ["here"], "hw/src": ["a.c", "b.c"] }, "cd src && cc -o ../huffman a.c b.c"],
  [{ "hw": ["CMakeLists.txt", "here"], "doc": ["Makefile"] }, "cmake -B build && make -C build"],
  [{ ".": ["README.md"], "code": ["main.cpp", "here"], "data": ["x"] }, "g++ -o huffman *.cpp"],
  [{ "hw": ["huffman.c", "here"], "lab": ["other.c"] }, "make huffman"],
  [{ "hw": ["huff.py", "here"], "lab": ["other.py"] }, "", "python3 huff.py"],
  [{ "hw": ["here"], "hw/src": ["Huff.java"], "hw/bin": ["x"] }, "", "java -cp bin Huff"],
  [{ "src": ["here"], "src/huff": ["Huff.java"] }, "javac */*.java", "java huff.Huff"],
  [{ ".": ["report.pdf"], "hw": ["here"], "hw/src": ["a.c"], "hw/include": ["a.h"] }, "/course/cc"],
];

Deno.test("the project is the folder that the commands fit, whatever lies beside it", async () => {
  for (const [folders, build, command] of HAND_INS) {
    const paths = Object.entries(folders).flatMap(([up, names]) => names.map((n) => `${up}/${n}`));
    const handIn = Object.fromEntries(paths.map((path) => [path, MAKEFILE]));
    const { files, error } = await unpacked(handIn, build, command);
    equal(files?.here, MAKEFILE, `${paths}: ${error ?? Object.keys(files)}`);
  }
});

Deno.test("of several projects, the one that builds the program is taken, with a note", async () => {
  const { files, notes } = await unpacked({
    "Makefile": "report.pdf: # for huffman",
    "hw3/Makefile": MAKEFILE,
    "hw4/Makefile": "sort: sort.c",
  });
  deepEqual(files, { Makefile: MAKEFILE });
  deepEqual(notes, ["Of several projects, hw3 was taken, and not the top folder, hw4."]);
});

Deno.test("archives are opened only where the project is not outside them", async () => {
  const inner = zipOf({ "again.zip": zipOf({ "hw/Makefile": MAKEFILE }) });
  const found = await unpacked({ "a.zip": inner, "b.zip": "broken", "huffman.c": "" });
  deepEqual(found.files, { Makefile: MAKEFILE });
  match(found.notes[0], /^Cannot unpack b\.zip/);
  equal((await unpacked({ "Makefile": "own", "a.zip": inner })).files.Makefile, "own");
});

Deno.test("with no Makefile, plain make is refused in so many words", async () => {
  const handIn = { "README.md": "", "code/main.c": "" };
  equal(
    (await unpacked(handIn)).error.message,
    "There is no Makefile, so make has nothing to build. The hand-in holds code/main.c, README.md.",
  );
  deepEqual((await unpacked(handIn, "make main")).notes, ["There is no Makefile in the hand-in."]);
  deepEqual((await unpacked(handIn, "make -f /course/rules")).notes, []);
});

Deno.test("clutter is left out before the limits are counted, and packages if need be", async () => {
  const many = (top) => Array.from({ length: 20_001 }, (_, n) => [`${top}/${n}`, ""]);
  const zip = zipOf(Object.fromEntries([["Makefile", ""], [".venv/x", ""], ...many(".git")]));
  const { files, notes } = await unpacked({ "hw.zip": zip });
  deepEqual([files, notes], [{ Makefile: "" }, ["The copy leaves out .git, .venv."]]);

  const withPackage = (bytes) => ({ "Makefile": "", "node_modules/a": bytes });
  deepEqual((await unpacked(withPackage("a"))).files, withPackage("a"));
  const huge = zipOf(withPackage("a"));
  // The last member's size in the zip's directory becomes 512 MiB.
  huge[huge.length - 22 - "node_modules/a".length - 46 + 27] = 0x20;
  deepEqual((await unpacked({ "hw.zip": huge })).notes, ["The copy leaves out node_modules."]);
});
