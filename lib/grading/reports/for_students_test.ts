// @ts-nocheck: tests need no annotations.
import assert from "node:assert/strict";
import { forStudents } from "./for_students.ts";

Deno.test("students get a hidden case's verdict and points, and nothing else of it", () => {
  const shown = { name: "ab", direction: "compress", rules: ["tie"], tags: [], mistakes: [] };
  const open = { ...shown, verdict: "pass", score: 1, maxScore: 1 };
  const hidden = (name, direction) => ({
    name,
    direction,
    rules: ["custom", name],
    tags: ["custom", "hidden"],
    why: "SECRET",
    verdict: "crash",
    score: 0,
    maxScore: 2,
    mistakes: [{ id: "SECRET", message: "SECRET" }],
    ...Object.fromEntries(
      "message cause exitCode signal stderr stdout trigger location repeat shrunk laterField"
        .split(" ").map((field) => [field, "SECRET"]),
    ),
  });
  const results = {
    rules: ["tie", "custom", "custom/SECRET-a"].map((id) => ({ id, description: id })),
    commonMistakes: [{ id: "SECRET", message: "SECRET", submissions: 1 }],
    submissions: [{
      score: 1,
      notes: ["Its Makefile was mended.", "It was slow on custom/SECRET-b."],
      cases: [
        open,
        hidden("custom/SECRET-a", "compress"),
        hidden("custom/SECRET-a", "decompress"),
        hidden("custom/SECRET-b", "compress"),
      ],
    }],
  };
  const before = JSON.stringify(results);
  const seen = forStudents(results);
  assert.doesNotMatch(JSON.stringify(seen), /SECRET/);
  assert.equal(JSON.stringify(results), before);
  const [{ cases, notes }] = seen.submissions;
  assert.deepEqual(notes, ["Its Makefile was mended."]);
  assert.deepEqual(cases.map(({ name, verdict, maxScore }) => `${name}: ${verdict} ${maxScore}`), [
    "ab: pass 1",
    "hidden 1: crash 2",
    "hidden 1: crash 2",
    "hidden 2: crash 2",
  ]);
});

Deno.test("a student's repeat line names no path of the teacher's", () => {
  const seen = (repeat) => {
    const row = { rules: [], tags: [], verdict: "pass", mistakes: [], repeat };
    return forStudents({ rules: [], submissions: [{ notes: [], cases: [row] }] })
      .submissions[0].cases[0].repeat;
  };
  const end = "--seed 1 --only prose";
  assert.equal(
    seen(`huffma grade --submission /t/ann --assignment '/t/hw 3' --user nobody --lenient ${end}`),
    `huffma grade --assignment PATH/TO/HANDOUT --lenient ${end}`,
  );
  assert.equal(seen(`huffma grade --reference /solution ${end}`), undefined);
  assert.equal(seen(`huffma grade --build 'cp /t/Driver.java .' ${end}`), undefined);
  assert.equal(seen("printf 'a' > case.in && /t/driver < case.in"), undefined);
  for (
    const line of [
      `huffma grade --build 'make -C src/a' ${end} -- /usr/bin/python3 huff.py --user x`,
      "{ printf '/a/b'; head -c 9 /dev/zero; } > case.in && ./huffman < case.in",
    ]
  ) assert.equal(seen(line), line);
});
