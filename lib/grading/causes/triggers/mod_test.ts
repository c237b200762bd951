// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match, notEqual, ok } from "node:assert/strict";
import { needing, withTempDir } from "../../../testing/command.ts";
import { graded, LZ78_SOURCE, writeFaultyClass } from "../../../testing/grading.ts";

const LZ78 = { source: LZ78_SOURCE, programs: ["encode", "decode"] };

/** A fault, the cases that show it, and every trigger that its report must give. */
const OF_HUFFMA5 = [
  ["crash-on-empty", "empty", {
    "compress empty-input": /^The encoder crashes on an empty file\. It passes on \d+ similar/,
    "decompress empty-input": /^The decoder crashes on the encoding of an empty file\./,
  }],
  ["lone-symbol-lost", "one-byte", { "decompress lone-symbol": /only one distinct byte/ }],
  ["wrong-counts", "all-bytes", { "compress byte-value": /a file that holds the byte 0xFF \(/ }],
  ["aborts-on-high-byte", "all-bytes", { "compress byte-value": /holds a byte 0x80 to 0xFF \(/ }],
  ["few-symbols", "all-bytes", {
    "compress many-symbols": /a file with 101 or more distinct bytes/,
    "decompress many-symbols": /a file with 101 or more distinct bytes/,
  }],
  ["small-counts", "fresh-skewed", { "decompress count-value": /of some byte is over 300 \(/ }],
  ["ties-reversed", "abracadabra", {
    "compress tie": /two weights in the Huffman tree are equal/,
    "decompress tie": /two weights in the Huffman tree are equal/,
  }],
  ["reads-6k", "fresh-skewed", {
    "compress input-size": /a file whose size in bytes is over 6144 \(/,
  }],
  ["decodes-6k", "fresh-skewed", { "decompress compressed-size": /bytes is over 6144 \(/ }],
  ["late-refill", "text-70000", { "decompress compressed-size": /is about 4096 or more \(/ }],
  ["aborts-on-whole-bytes", "exactly-8-bits", { "compress compressed-size": /a multiple of 8/ }],
  ["short-codes", "9-bit-codes", { "compress long-code": /code is over 6 bits long/ }],
  ["stray-text", "abracadabra", { "compress always": /wrong header on all \d+ files tried\./ }],
];

const OF_LZ78 = [
  ["block-edge", "input-4095", { "compress input-size": /size in bytes is 4095 modulo 4096 \(/ }],
  ["stale-byte", "input-4095", { "compress input-size": /size in bytes is 4095 modulo 4096 \(/ }],
  ["signed-search", "ff", { "compress byte-value": /a byte 0x80 to 0xFF more than once/ }],
  ["zero-in-phrase", "encoding-8192,mixed-72k", {
    "compress byte-value": /repeats a phrase with the byte 0x00/,
  }],
  ["short-phrases", "long-run", { "decompress long-phrase": /a phrase of over 200 bytes/ }],
  ["never-resets", "past-full", {
    "compress reset": /fills the dictionary/,
    "decompress reset": /fills the dictionary/,
  }],
];

for (const [format, rows, program] of [["huffma5", OF_HUFFMA5], ["lz78", OF_LZ78, LZ78]]) {
  for (const [fault, only, due] of rows) {
    needing("gcc").test(
      `the trigger of ${fault} is found, with its value`,
      () =>
        withTempDir(async (dir) => {
          await writeFaultyClass(dir, [fault], program);
          const { first } = await graded(["-F", format, "--only", only], `${dir}/${fault}`);
          const failures = first.cases.filter(({ verdict }) => verdict !== "pass");
          const keyOf = ({ direction, trigger }) => `${direction} ${trigger?.id}`;
          deepEqual(failures.map(keyOf), Object.keys(due));
          for (const failure of failures) match(failure.trigger.message, due[keyOf(failure)]);
        }),
    );
  }
}

needing("gcc").test(
  "two crashes stay two causes, and neither shrinks into the other",
  () =>
    withTempDir(async (dir) => {
      const fault = "aborts-on-high-byte+short-codes+crash-on-empty";
      await writeFaultyClass(dir, [fault]);
      const only = ["--only", "empty,aab,7f-80,9-bit-codes", "--compress", "./huffman"];
      const { first, results } = await graded([...only, "--shrink-time", "60"], `${dir}/${fault}`);
      const [high, long] = ["7f-80", "9-bit-codes"]
        .map((name) => first.cases.find((each) => each.name === name));
      deepEqual([high.signal, long.signal], ["SIGABRT", "SIGABRT"]);
      notEqual(high.cause, long.cause);
      equal(high.shrunk.preview, '"\\x80"');
      ok(new Set(atob(long.shrunk.base64)).size >= 8, long.shrunk.preview);
      deepEqual(results.commonMistakes.map(({ message }) => message).sort(), [
        "the encoder crashes on a file in which some byte's Huffman code is over 6 bits long",
        "the encoder crashes on a file that holds a byte 0x80 to 0xFF",
        "the encoder crashes on an empty file",
      ]);
    }),
);

needing("gcc").test(
  "with no time for experiments, the marks are the same",
  () =>
    withTempDir(async (dir) => {
      await writeFaultyClass(dir, ["crash-on-empty"]);
      const args = ["--class", ".", "--only", "empty,aab", "--diagnose-time", "0"];
      const { first } = await graded(args, dir);
      deepEqual([first.score, first.cases.filter(({ trigger }) => trigger)], [2, []]);
    }),
);

needing("gcc").test(
  "a crash has its own trigger in a program whose outputs are all wrong",
  () =>
    withTempDir(async (dir) => {
      await writeFaultyClass(dir, ["aborts-on-high-byte+big-endian"]);
      const args = ["--class", ".", "--only", "aab,abcd,7f-80", "--compress", "./huffman"];
      const { trigger } = (await graded(args, dir)).first.cases.find(({ name }) =>
        name === "7f-80"
      );
      match(
        trigger.message,
        /^The encoder crashes on a file that holds a byte 0x80 to 0xFF.* That does not happen on/,
      );
    }),
);

needing("gcc").test(
  "the number at which high bytes start is not taken for a limit on distinct bytes",
  () =>
    withTempDir(async (dir) => {
      await writeFaultyClass(dir, ["high-among-many"]);
      const args = ["--class", ".", "--only", "aab,all-bytes", "--compress", "./huffman"];
      const { first } = await graded(args, dir);
      const { verdict, trigger } = first.cases.find(({ name }) => name === "all-bytes");
      equal(verdict, "crash");
      notEqual(trigger?.id, "many-symbols");
    }),
);
