// @ts-nocheck: tests need no annotations.
// Each program here is a function from what it is fed to what it writes.

import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { equalBytes } from "../../bits/bytes.ts";
import { widthFor } from "../../formats/lz78/layout.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import { Input } from "../../coding/steps.ts";
import { runInto } from "../../formats/run.ts";
import { formatNamed } from "../../formats/table.ts";
import { compress, decompress } from "../../mod.ts";
import { join, noise, prose } from "../../testing/inputs.ts";
import { pathsFor } from "../huffma5/mistaken_code.ts";
import { decode as decodeHuffma5 } from "../huffma5/mistaken_decoder.ts";
import { encode as huffma5 } from "../huffma5/mistaken_encoder.ts";
import { decode as decodeLz78 } from "../lz78/mistaken_decoder.ts";
import { encode as lz78 } from "../lz78/mistaken_encoder.ts";
import { knownMistakes } from "../catalogue/mod.ts";
import { diagnose, firstDifference, nameMistakes } from "../mod.ts";

const CASES = [
  ...["", "a", "ab", "ba", "abcd", "abbccd", "aaaaaaaaaaab", "abracadabra", "xxxxxxxxxxxxxxxxxxxx"],
  ...["caf\xe9 \xe9\xff!", "one\0two\0", "aaaaaaaaaabbbcd", prose(200), prose(1200, 2), noise(300)],
  prose(9000, 3),
].map((input) => join(input));

/** Runs `nameMistakes` on the program. A program that throws has crashed. */
async function study(
  formatName,
  direction,
  program,
  { cases = CASES, encoder, mostRuns = 100 } = {},
) {
  const format = formatNamed(formatName);
  const runOf = (input) => {
    const fed = direction === "compress" ? input : encoder?.(input) ?? compress(input, formatName);
    try {
      const output = program(fed, input);
      const passed = direction === "decompress"
        ? equalBytes(output, input)
        : format.course.fixesBytes
        ? !firstDifference(input, output, format)
        : equalBytes(output, compress(input, formatName));
      return { input, fed, output, passed };
    } catch {
      return { input, fed, passed: false };
    }
  };
  const runs = cases.map(runOf);
  let experiments = 0;
  const causes = await nameMistakes({
    format,
    direction,
    isOurLayout: !encoder,
    hasReference: false,
    runs,
    run: (input) => Promise.resolve(experiments++ < mostRuns ? runOf(input) : undefined),
    isOutOfTime: () => experiments > mostRuns,
  });
  const mistakes = causes.flatMap((cause) => cause.mistakes);
  return {
    causes,
    ids: [...new Set(mistakes.map(({ id }) => id))].sort(),
    messages: mistakes.map(({ message }) => message).join(" "),
    unnamed: runs.filter((run) => !run.passed && !causes.some((cause) => cause.runs.includes(run)))
      .map(({ input }) => asText(input.subarray(0, 20))),
    experiments,
  };
}

const mistaken = (encode, mistakes) => (input) => encode(input, mistakes);
const misreading = (decode, mistakes) => (fed, input) => decode(fed, 2 * input.length, mistakes);
const asText = (bytes) => Buffer.from(bytes).toString("latin1");
const withPayload = (file, change, size = 1032) =>
  join(file.subarray(0, size), change(file.slice(size)));
const isLone = (input) => new Set(input).size === 1;
const withoutSpaces = (bytes) => join(asText(bytes).replace(/[\t-\r ]/g, ""));

/** The commonest byte gets the code 1, the next 01, and so on: a tree, but seldom a Huffman tree. */
function chainCode(input) {
  const counts = countBytes(input);
  const bytes = [...new Set(input)].sort((a, b) => counts[b] - counts[a] || a - b);
  const paths = counts.map(() => undefined);
  bytes.forEach((byte, rank) =>
    paths[byte] = "0".repeat(rank) + "1".repeat(rank < bytes.length - 1)
  );
  return huffma5(input, { paths });
}

/** Breaks ties by the format's rule, except between the two heaviest bytes. */
function heaviestTieSwapped(input) {
  const counts = countBytes(input);
  const [a, b] = [...new Set(input)].sort((a, b) => counts[b] - counts[a] || b - a);
  const paths = [...pathsFor(counts)];
  if (b !== undefined && counts[a] === counts[b]) [paths[a], paths[b]] = [paths[b], paths[a]];
  return paths;
}

/** For each format and direction: the id, words of the message, and a program with that mistake. */
const PROGRAMS = {
  "huffma5 compress": [
    ["wrong-cookie", /no NUL/, mistaken(huffma5, { cookie: join("HUFFMA5") })],
    ["wrong-cookie", /no header/, (input) => huffma5(input).subarray(1032)],
    ["big-endian", /high byte first/, mistaken(huffma5, { bigEndian: true })],
    ["wrong-counts", /White space is skipped/, (input) => huffma5(withoutSpaces(input))],
    [
      "wrong-counts",
      /wrong for some above/,
      (input) => huffma5(input.map((byte) => byte > 0x7f ? 0xc0 : byte)),
    ],
    ["no-payload", /none of the codes/, (input) => huffma5(input).subarray(0, 1032)],
    ["msb-first", /bit 7/, mistaken(huffma5, { msbFirst: true })],
    ["reversed-codes", /backwards/, mistaken(huffma5, { reversedCodes: true })],
    ["swapped-children", /exchanged/, mistaken(huffma5, { swappedChildren: true })],
    ["absent-symbols", /never occur/, mistaken(huffma5, { absentSymbols: true })],
    ["tie-break", /order of arrival/, mistaken(huffma5, { tieRule: "oldest" })],
    ["tie-break", /order\.$/, (input) => huffma5(input, { paths: heaviestTieSwapped(input) })],
    ["lone-symbol-bit", /one bit on each/, mistaken(huffma5, { loneCode: "0" })],
    ["long-code", /8 bits/, mistaken(huffma5, { codeLimit: 8, overflow: "keep-last" })],
    ["missing-tail", /partly filled/, mistaken(huffma5, { tail: "dropped" })],
    ["missing-tail", /At most one byte/, mistaken(huffma5, { oneBytePerSymbol: "padded-early" })],
    ["missing-tail", /is missing\.$/, (input) => huffma5(input).subarray(0, 1100)],
    ["extra-tail", /spare zero/, mistaken(huffma5, { tail: "spare-byte" })],
    ["last-byte", /ones/, mistaken(huffma5, { tail: "ones" })],
    ["symbols-skipped", /white space/, mistaken(huffma5, { secondPass: withoutSpaces })],
    ["text-mode", /0x0d 0x0a/, (input) => join(asText(huffma5(input)).replaceAll("\n", "\r\n"))],
    ["re-encoded", /two bytes/, (input) => new Uint8Array(Buffer.from(asText(huffma5(input))))],
    ["stray-text", /before/, (input) => join(`Read ${input.length}\n`, huffma5(input))],
    ["no-output", /nothing/, () => join()],
    ["only-text", /0 and 1/, mistaken(huffma5, { asDigits: true })],
    ["only-text", /usage/, () => join("usage: huffman FILE\n")],
    ["wrong-counts", /decimal/, (input) => join("HUFFMA5 ", countBytes(input).join(" "))],
    [
      "only-text",
      /binary/,
      (input) => join(...[...new Set(input)].map((byte) => `found: ${asText([byte])}\n`), "done"),
    ],
  ],
  "huffma5 decompress": [
    ["msb-first", /is read/, misreading(decodeHuffma5, { msbFirst: true })],
    ["swapped-children", /exchanged/, misreading(decodeHuffma5, { swappedChildren: true })],
    ["tie-break", /largest byte/, misreading(decodeHuffma5, { tieRule: "largest-byte" })],
    [
      "whitespace-skipped",
      /white space/,
      (fed, input) => decodeHuffma5(withPayload(fed, withoutSpaces), input.length),
    ],
    ["header-misread", /count of 10/, misreading(decodeHuffma5, { headerEndsAtNewline: 1 })],
    ["not-decoded", /copied/, (fed) => join(withoutSpaces(fed).subarray(1032), "?")],
    ["padding-decoded", /padding/, misreading(decodeHuffma5, { decodesPadding: true })],
    ["last-symbol-dropped", /is dropped/, (_, input) => input.subarray(0, -1)],
    ["last-symbol-dropped", /another bit/, misreading(decodeHuffma5, { needsNextBit: true })],
    ["lone-symbol-lost", /Nothing/, (_, input) => isLone(input) ? join() : input],
    ["extra-output", /twice/, (_, input) => isLone(input) ? join(input, input) : input],
    ["stopped-at-byte", /0x00/, (_, input) => join(asText(input).split("\0")[0])],
    ["nul-dropped", /left out/, (_, input) => input.filter((byte) => byte > 0)],
    ["cut-short", /4096/, (_, input) => input.subarray(0, input.length - input.length % 4096)],
    ["no-output", /nothing/, () => join()],
  ],
  "lz78 compress": [
    ["code-width", /low 8 bits/, mistaken(lz78, { width: (next) => widthFor(next & 0xff) })],
    ["code-width", /width\.$/, mistaken(lz78, { width: (next) => widthFor(next) + 2 })],
    ["wrong-cookie", /no header/, (input) => lz78(input).subarray(8)],
    [
      "wrong-cookie",
      /no header/,
      (input) => lz78(input).slice(8).map((byte, at) => at === 0 ? byte ^ 3 : at > 1 ? 7 : byte),
    ],
    ["wrong-cookie", /no header/, () => join("\x02")],
    ["short-phrases", /0x00 never extends/, mistaken(lz78, { neverExtends: 0 })],
    ["partial-phrase", /dropped/, mistaken(lz78, { partialPhrase: "dropped" })],
    ["input-misread", /White space/, (input) => lz78(withoutSpaces(input))],
    ["extra-symbol", /0xFF/, (input) => lz78(join(input, "\xff"))],
    [
      "block-boundary",
      /not cleared/,
      (input) =>
        withPayload(lz78(input), (pairs) => {
          for (let at = 4096; at < pairs.length; at++) pairs[at] |= pairs[at - 4096];
          return pairs;
        }, 8),
    ],
    [
      "extra-tail",
      /holds bits/,
      (input) => withPayload(lz78(input), (pairs) => join(pairs, noise(7 * pairs.length - 1)), 8),
    ],
  ],
  "lz78 decompress": [
    ["no-output", /nothing/, () => join()],
    [
      "code-width",
      /one pair late/,
      misreading(decodeLz78, { width: (next) => widthFor(next - 1) }),
    ],
    ["extra-output", /written whole/, (_, input) => join(input, noise(-input.length & 4095))],
    [
      "block-boundary",
      /skipped/,
      (fed, input) =>
        decodeLz78(fed.filter((_, at) => at % 4096 !== 7 || at < 8), 2 * input.length),
    ],
  ],
};

for (const [subject, programs] of Object.entries(PROGRAMS)) {
  for (const [id, words, program] of programs) {
    Deno.test(`${subject}: names ${id}, ${words.source}`, async () => {
      const { ids, messages, unnamed } = await study(...subject.split(" "), program);
      deepStrictEqual([ids, unnamed], [[id], []]);
      match(messages, words);
    });
  }
}

Deno.test("every id has a program here", () => {
  const named = Object.values(PROGRAMS).flat().map(([id]) => id);
  deepStrictEqual(
    new Set([...named, "no-reset", "not-optimal", "wrong-end"]),
    new Set(knownMistakes().map(({ id }) => id)),
  );
});

Deno.test("names a mistake that only a long input shows, beside one that short ones do", async () => {
  const program = mistaken(lz78, { emptyAfterReset: 2, partialPhrase: "dropped" });
  const cases = [...CASES, noise(160_000)];
  const { ids, messages, unnamed } = await study("lz78", "compress", program, { cases });
  deepStrictEqual([ids, unnamed], [["no-reset", "partial-phrase"], []]);
  match(messages, /empty phrase has code 2/);
});

Deno.test("calls a code not optimal only where it is longer than the format's", async () => {
  const cases = ["ab", "abbccdd", "abcdefg", "the cat sat on the mat, and then it left", "aab"];
  const { ids, unnamed } = await study("huffma5", "compress", chainCode, {
    cases: cases.map((text) => join(text)),
  });
  deepStrictEqual([ids, unnamed], [["not-optimal"], ["aab"]]);
});

Deno.test("names wrong ties apart, in a program whose other codes are not optimal", async () => {
  const program = (input) =>
    new Set(input).size < 3 ? huffma5(input, { tieRule: "reversed" }) : chainCode(input);
  const cases = ["ab", "cd", "xxyy", "abcdefg", "the cat sat on the mat, and then it left"].map((
    text,
  ) => join(text));
  const { causes } = await study("huffma5", "compress", program, { cases });
  deepStrictEqual(
    causes.map(({ mistakes, runs }) => [mistakes.map(({ id }) => id).join(), runs.length]),
    [["tie-break", 3], ["not-optimal", 2]],
  );
});

Deno.test("tells several mistakes apart, and takes no spare byte for a longer code", async () => {
  const program = (input) =>
    huffma5(input, { paths: heaviestTieSwapped(input), tail: "spare-byte", loneCode: "0" });
  const { ids, unnamed, causes } = await study("huffma5", "compress", program);
  deepStrictEqual([ids, unnamed], [["extra-tail", "lone-symbol-bit", "tie-break"], []]);
  const ofOneByte = causes.find(({ runs }) => runs.some(({ input }) => input.length === 1));
  deepStrictEqual(ofOneByte.mistakes.map(({ id }) => id), ["lone-symbol-bit"]);
});

Deno.test("names nothing for a bug that is not in the list", async () => {
  const encoders = [
    (input) => withPayload(huffma5(input), (codes) => noise(codes.length, input.length)),
    (input) => withPayload(huffma5(input), (codes) => codes.map((byte) => byte & 0x7f)),
    (input) => withPayload(huffma5(input), () => input),
    // Swapped children give just this output, but the other cases refute them.
    (input) => huffma5(input, { swappedChildren: asText(input) === "aaaaaaaaaaab" }),
  ];
  for (const program of encoders) {
    deepStrictEqual((await study("huffma5", "compress", program)).ids, []);
  }
  const decoders = [
    (_, input) => input.toReversed(),
    (_, input) => input.with(-1, 0x3f),
    (_, input) => input.subarray(1),
  ];
  for (const program of decoders) {
    deepStrictEqual((await study("huffma5", "decompress", program)).ids, []);
  }
});

Deno.test("names nothing that it has had no time to confirm", async () => {
  const program = mistaken(huffma5, { msbFirst: true });
  deepStrictEqual((await study("huffma5", "compress", program, { mostRuns: 2 })).ids, []);
});

Deno.test("keeps the names that it has confirmed when the time runs out", async () => {
  const program = (input) => huffma5(input, { paths: heaviestTieSwapped(input), loneCode: "0" });
  const { ids } = await study("huffma5", "compress", program, { mostRuns: 6 });
  deepStrictEqual(ids, ["lone-symbol-bit"]);
});

Deno.test("runs no experiment on a program that is right, or only crashes", async () => {
  const crashesOnEmpty = (input) => input.length > 0 ? huffma5(input) : undefined.bytes;
  for (const program of [huffma5, crashesOnEmpty]) {
    strictEqual((await study("huffma5", "compress", program)).experiments, 0);
  }
});

Deno.test("blames the encoder for a round trip that loses its last byte", async () => {
  const cases = [prose(30), prose(41, 2), prose(52, 3)];
  const { ids, messages } = await study(
    "adaptive",
    "decompress",
    (_, input) => input.subarray(0, -1),
    { cases, encoder: (input) => compress(input, "adaptive").subarray(0, -1) },
  );
  deepStrictEqual(ids, ["missing-tail"]);
  match(messages, /encoder does not write its last byte/);

  const decoderAtFault = await study(
    "adaptive",
    "decompress",
    (fed) => decompress(fed, "adaptive").subarray(0, -1),
    { cases, encoder: (input) => compress(input, "adaptive") },
  );
  deepStrictEqual(decoderAtFault.ids, ["last-symbol-dropped"]);
  ok(decoderAtFault.unnamed.length === 0);
});

Deno.test("says that a round trip goes wrong only at its end, and speaks of no header", async () => {
  const { ids, causes, unnamed } = await study(
    "adaptive",
    "decompress",
    (_, input) => join(input.subarray(0, -1), "\x7f\x7f"),
    { cases: [prose(30), prose(41, 2)], encoder: (input) => input },
  );
  deepStrictEqual([ids, unnamed], [["wrong-end"], []]);
  match(causes[0].mistakes[0].hint, /last, partly filled byte/);
});

Deno.test("names codes that are cut at 32 bits", async () => {
  const runs = [];
  for (let [a, b] = [1, 1]; runs.length < 34; [a, b] = [b, a + b]) {
    runs.push(new Uint8Array(a).fill(122 - runs.length));
  }
  const [input, program] = [join(...runs), mistaken(huffma5, { codeLimit: 32 })];
  const { ids, messages } = await study("huffma5", "compress", program, {
    cases: [...CASES, input],
  });
  deepStrictEqual(ids, ["long-code"]);
  match(messages, /32 bits/);
  strictEqual(diagnose(input, program(input)).mistakes[0].message, messages);
});

const TEXT_CASES = [...CASES, join("one\r\ntwo\nthree\x1afour and more"), prose(70, 5)];
const readText = (bytes) => join(asText(bytes).split("\x1a")[0].replaceAll("\r\n", "\n"));
const writeText = (bytes) => join(asText(bytes).replaceAll("\n", "\r\n"));

/** What the right decoder writes before it finds the file damaged. */
function decodeUntilError(fed, formatName) {
  const parts = [];
  try {
    runInto(
      formatNamed(formatName).decode(new Input()),
      fed,
      (part) => void parts.push(part.slice()),
    );
  } catch {
    // The program stops here.
  }
  return join(...parts);
}

for (const formatName of ["huffma5", "lz78", "adaptive"]) {
  const encoder = (input) => writeText(compress(readText(input), formatName));
  const decoder = {
    huffma5: (fed, input) => decodeHuffma5(fed, input.length),
    lz78: (fed, input) => decodeLz78(fed, 2 * input.length + 1),
    adaptive: (fed) => decodeUntilError(fed, formatName),
  }[formatName];
  const inTextMode = (fed, input) => writeText(decoder(readText(fed), input));
  const studies = {
    encoder: ["compress", encoder],
    decoder: ["decompress", inTextMode],
    "round trip": ["decompress", inTextMode, encoder],
  };
  for (const [subject, [direction, program, own]] of Object.entries(studies)) {
    Deno.test(`${formatName} ${subject}: text mode for reading and writing is one mistake`, async () => {
      const { causes, ids, messages, unnamed } = await study(formatName, direction, program, {
        cases: TEXT_CASES,
        encoder: own,
      });
      deepStrictEqual([ids, causes.length, unnamed], [["text-mode"], 1, []]);
      match(messages, /written as 0x0d 0x0a.*0x1a ends it/);
    });
  }
}
