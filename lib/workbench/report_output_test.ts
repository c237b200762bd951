// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { concatBytes, latin1 } from "../bits/bytes.ts";
import { encodeWithCodes } from "../formats/huffman/reference_encoder.ts";
import { compress, FORMAT_NAMES } from "../mod.ts";
import { EXAMPLES } from "./browser/examples.ts";
import { readDump } from "./dump/read_dump.ts";
import { explainInput } from "./explain_input.ts";
import { judgeOutput } from "./judge_output.ts";
import { reportOutput } from "./report_output.ts";

const TEXT = "she sells sea shells by the sea shore";

function exerciseOf(format, given, { cookie, fileName } = {}) {
  const bytes = typeof given === "string" ? latin1(given) : given;
  const isTyped = fileName === undefined;
  const { source, due } = explainInput({
    bytes,
    fileName,
    isPlain: isTyped,
    format,
    cookie,
    from: 0,
  });
  return { format, cookie, source, given: bytes, isTyped, due: due.bytes };
}

const changed = (bytes, offset) => bytes.with(offset, bytes.at(offset) ^ 1);

Deno.test("each example is diagnosed as its one mistake, with no doubt", () => {
  for (const { format, input, dump, mistake } of EXAMPLES) {
    const { mistakes } = judgeOutput(exerciseOf(format, input), readDump(dump).bytes);
    deepStrictEqual(mistakes.map(({ id, tentative }) => [id, tentative]), [[mistake, undefined]]);
  }
});

Deno.test("their tree is drawn for the mistakes that change the tree, and for no other", () => {
  const drawn = EXAMPLES.filter(({ format, input, dump }) =>
    reportOutput({ exercise: exerciseOf(format, input), output: dump }).trees
  );
  deepStrictEqual(drawn.map(({ mistake }) => mistake), ["tie-break", "swapped-children"]);
});

Deno.test("in every format, any changed byte is the first difference, and a right output has none", () => {
  for (const format of FORMAT_NAMES) {
    const exercise = exerciseOf(format, TEXT);
    const { due } = exercise;
    deepStrictEqual(judgeOutput(exercise, due).verdict, "Your output is right.");
    for (const offset of [0, due.length >> 1, due.length - 3]) {
      const { isRight, difference } = judgeOutput(exercise, changed(due, offset));
      deepStrictEqual([isRight, difference.offset], [false, offset], format);
    }
    for (
      const output of [new Uint8Array(), due.subarray(0, -3), concatBytes([due, latin1("\n")])]
    ) {
      const { html } = reportOutput({ exercise, output });
      match(html, /verdict wrong/, format);
      match(html, new RegExp(`First difference: byte ${Math.min(output.length, due.length)} `));
    }
  }
});

Deno.test("the field of the first difference is named in the formats that diagnose does not know", () => {
  const fieldAt = (format, offset) => {
    const exercise = exerciseOf(format, "abracadabra");
    return judgeOutput(exercise, changed(exercise.due, offset)).difference.field;
  };
  match(fieldAt("lzw", 0), /^the header's field "magic/);
  strictEqual(fieldAt("adaptive", 0), "the code of 'a'");
  match(fieldAt("lzw", -2), /^the code of "/);
  match(fieldAt("huffman", -1), /^the code of '/);
  // The 256 code lengths of hc follow 10 bytes of fields, and the codes follow them.
  match(fieldAt("hc", 265), /^the header's/);
  for (let offset = 266; offset < compress(latin1("abracadabra"), "hc").length; offset++) {
    match(fieldAt("hc", offset), /^the (code|last byte)/);
  }
});

Deno.test("bytes that the format leaves free are no fault", () => {
  const exercise = exerciseOf("lz78", TEXT);
  const otherMode = compress(latin1(TEXT), "lz78", { mode: 0o100600 });
  ok(judgeOutput(exercise, otherMode).isRight);
  const { difference } = judgeOutput(exercise, changed(otherMode, 12));
  strictEqual(difference.offset, 12);
  match(difference.details.at(-1), /only where the format leaves a choice/);
});

Deno.test("another valid code is valid, and its tree is read from the file's table", () => {
  const output = encodeWithCodes(
    latin1("aabc"),
    Object.assign([], { 97: "0", 98: "11", 99: "10" }),
  );
  const { verdict, trees } = reportOutput({ exercise: exerciseOf("huffman", "aabc"), output });
  match(verdict, /^Your output is valid/);
  deepStrictEqual(trees.differing, [98, 99]);
});

Deno.test("the course's cookie is due, and is in the download", () => {
  const exercise = exerciseOf("huffma5", TEXT, { cookie: "CS60" });
  deepStrictEqual(
    exercise.due,
    concatBytes([latin1("CS60\0"), compress(latin1(TEXT)).subarray(8)]),
  );
  ok(judgeOutput(exercise, exercise.due).isRight);
  strictEqual(judgeOutput(exercise, compress(latin1(TEXT))).mistakes[0].id, "wrong-cookie");
});

Deno.test("for a compressed input file, the output is a decoder's", () => {
  const exercise = exerciseOf("lzw", compress(latin1(TEXT), "lzw"), { fileName: "a" });
  ok(judgeOutput(exercise, latin1(TEXT)).isRight);
  const { offset, field } = judgeOutput(exercise, latin1(TEXT.slice(0, -1))).difference;
  deepStrictEqual([offset, field], [TEXT.length - 1, "the original"]);
});

Deno.test("an output for the typed text with other line ends is pointed out", () => {
  const htmlFor = (typed, given, options) =>
    reportOutput({
      exercise: exerciseOf("huffma5", typed, options),
      output: compress(latin1(given)),
    }).html;
  match(htmlFor(TEXT, `${TEXT}\n`), /Check the input first.* a newline at its end, as echo/);
  match(htmlFor("one\ntwo", "one\r\ntwo\r\n"), /CR LF after every line/);
  for (const html of [htmlFor(TEXT, `${TEXT}!`), htmlFor(TEXT, `${TEXT}\n`, { fileName: "a" })]) {
    ok(!html.includes("Check the input"));
  }
});
