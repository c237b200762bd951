// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { BitWriter } from "../../bits/bit_writer.ts";
import { equalBytes, viewOf } from "../../bits/bytes.ts";
import { buildHuffmanTree, codesOf } from "../../coding/huffman_tree.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import { OVERFLOWS } from "./mistaken_code.ts";
import { encode } from "./mistaken_encoder.ts";
import { WRONG_READINGS } from "../catalogue/reading.ts";
import { MISREADINGS } from "../misreadings.ts";
import { TIE_RULES } from "./tie_rules.ts";
import { diagnose } from "../mod.ts";
import { assertNames, join, noise, prose, seeded } from "../../testing/inputs.ts";

const TEXT = join(prose(150), "\xe9\xe8\r\n", prose(90, 2), "\x1a!\0?\xff#", prose(41, 3));
const ABRA = join("abracadabra");
const names = (input, output, ...ids) => assertNames("huffma5", input, output, ids);
const headerOf = (input) => encode(input).subarray(0, 1032);

function fibonacci(symbols) {
  const runs = [];
  for (let [a, b] = [1, 1]; runs.length < symbols; [a, b] = [b, a + b]) {
    runs.push(new Uint8Array(a).fill(122 - runs.length));
  }
  return join(...runs);
}

const SINGLE = [
  ["wrong-cookie", { cookie: join("HUFFMA3\0") }],
  ["wrong-cookie", { cookie: join("HUFFMA5") }],
  ["wrong-cookie", { cookie: join("HUFFMA5\n") }],
  ["big-endian", { bigEndian: true }],
  ["wrong-counts", { misread: MISREADINGS["skip-white-space"] }],
  ["msb-first", { msbFirst: true }],
  ["reversed-codes", { reversedCodes: true }],
  ["swapped-children", { swappedChildren: true }],
  ["tie-break", { tieRule: "largest-byte" }],
  ["absent-symbols", { absentSymbols: true }],
  ["missing-tail", { tail: "dropped" }],
  ["last-byte", { tail: "ones" }],
  ["text-mode", { textMode: true }],
];

Deno.test("names each mistake alone, and in twos and threes", () => {
  const input = join(TEXT, "\x01".repeat(10));
  const random = seeded(4);
  const pick = () => SINGLE[Math.floor(random() * SINGLE.length)];
  const sets = [
    ...SINGLE.map((one) => [one]),
    ...Array.from({ length: 60 }, (_, i) => [pick(), pick(), pick()].slice(i % 2)),
  ];
  for (const set of sets) {
    const outputOf = (made) => {
      const { misread, ...options } = Object.assign({}, ...made.map((one) => one[1]));
      return encode(misread?.(input) ?? input, options);
    };
    const output = outputOf(set);
    const visible = [...new Set(set)]
      .filter((one) => !equalBytes(outputOf(set.filter((other) => other !== one)), output));
    if (set.length === 1) strictEqual(visible.length, 1, set[0][0]);
    if (visible.length > 0) names(input, output, ...new Set(visible.map(([id]) => id)));
  }
});

Deno.test("gives the cause of wrong counts", () => {
  const input = join("ab c\r\nd\xe9e\nf\x1ag\0h\xffij");
  for (const { misread, how } of WRONG_READINGS) {
    const [{ message }] = names(input, encode(misread(input)), "wrong-counts").mistakes;
    ok(message.includes(how), `${how}: ${message}`);
  }
  const run = join("a".repeat(300), "bc");
  match(
    names(run, encode(run, { miscount: (truth, byte) => truth[byte] & 0xff }), "wrong-counts")
      .mistakes[0].message,
    /44, not 300.*low 8 bits/,
  );
  const words = join("to be or not\n");
  match(
    names(words, encode(join("tobeornott")), "wrong-counts").mistakes[0].message,
    /white space.*read twice/,
  );
});

Deno.test("finds counts of another size, or in decimal", () => {
  const counts = countBytes(ABRA);
  const wide = new Uint8Array(BigUint64Array.from(counts, BigInt).buffer);
  const payload = encode(ABRA).subarray(1032);
  names(ABRA, join("HUFFMA5\0", wide, payload), "wrong-counts");
  names(ABRA, join("HUFFMA5\0", counts.join(" "), payload), "wrong-counts");
});

Deno.test("finds every wrong tie rule, and names the common ones", () => {
  for (const tieRule of Object.keys(TIE_RULES)) names(TEXT, encode(TEXT, { tieRule }), "tie-break");
  const rules = {
    "signed-bytes": /signed/,
    "largest-byte": /largest byte/,
    "oldest": /order of arrival/,
  };
  for (const [tieRule, words] of Object.entries(rules)) {
    match(diagnose(TEXT, encode(TEXT, { tieRule })).mistakes[0].message, words);
  }
});

function withRandomTies(input, seed, order = "lsb-first") {
  const random = seeded(seed);
  const ranks = Array.from({ length: 512 }, random);
  const winsTie = (a, b) => ranks[a.order] < ranks[b.order];
  const codes = codesOf(buildHuffmanTree(countBytes(input), { firstBit: 1, winsTie }));
  const writer = new BitWriter(order);
  for (const byte of input) writer.writeCode(codes[byte]);
  return { codes, output: join(headerOf(input), writer.finish()) };
}

Deno.test("recovers the code table where ties fell by no rule", () => {
  for (const [seed, input] of [prose(60), prose(400), TEXT, noise(20_000)].entries()) {
    const { codes, output } = withRandomTies(input, seed);
    const [found] = names(input, output, "tie-break").mistakes;
    strictEqual(found.codes.length, new Set(input).size);
    for (const { byte, actual } of found.codes) strictEqual(actual, codes[byte]);
    match(found.message, /At merge \d+, .* both weigh \d+/);
  }
  const { output } = withRandomTies(TEXT, 7, "msb-first");
  names(TEXT, output.subarray(0, -1), "msb-first", "tie-break", "missing-tail");
});

Deno.test("shows the first tie that fell the other way", () => {
  // a=1, r=001, b=01, c=0001, d=0000: r came out before b.
  const writer = new BitWriter();
  writer.writeCode("1 01 001 1 0001 1 0000 1 01 001 1".replaceAll(" ", ""));
  const [found] = names(ABRA, join(headerOf(ABRA), writer.finish()), "tie-break").mistakes;
  match(
    found.message,
    /At merge 2, 'b' and 'r' both weigh 2: 'b' must come out first, but 'r' did/,
  );
});

Deno.test("finds codes that were cut, in each way", () => {
  for (const [codeLimit, symbols] of [[8, 13], [16, 21]]) {
    const input = fibonacci(symbols);
    for (const overflow of Object.keys(OVERFLOWS)) {
      const output = encode(input, { codeLimit, overflow, swappedChildren: true });
      const intact = equalBytes(output, encode(input, { swappedChildren: true }));
      names(input, output, "swapped-children", ...(intact ? [] : ["long-code"]));
    }
    names(input, encode(input, { codeLimit }), "long-code");
  }
});

Deno.test("tells the ends of the payload apart", () => {
  const right = encode(TEXT);
  for (const input of [TEXT, prose(20_000)]) names(input, headerOf(input), "no-payload");
  names(TEXT, join(headerOf(TEXT), "\0"), "no-payload", "extra-tail");
  names(TEXT, right.subarray(0, -20), "missing-tail");
  names(TEXT, right.subarray(0, 500), "missing-tail");
  for (const extra of ["\0", "\n", "\r\n", "Saved 40%\n", noise(50)]) {
    names(TEXT, join(right, extra), "extra-tail");
  }
  names(ABRA, join(headerOf(ABRA), "\x69\x0c\xd2"), "last-byte");
  const lone = join("a".repeat(20));
  for (const loneCode of "01") names(lone, encode(lone, { loneCode }), "lone-symbol-bit");
  names(lone, encode(lone, { tail: "spare-byte" }), "extra-tail");
});

Deno.test("lists what else fits a tiny input", () => {
  const { mistakes } = diagnose(join("ab"), encode(join("ab"), { swappedChildren: true }));
  deepStrictEqual(
    mistakes.slice(0, 2).map(({ id, alternative }) => [id, alternative]),
    [["swapped-children", undefined], ["tie-break", true]],
  );
});

Deno.test("places the first difference in the format's terms", () => {
  const differenceOf = (output) => {
    const { offset, field, inputOffset, expected, actual } = diagnose(ABRA, output).firstDifference;
    return [offset, field, inputOffset, expected, actual];
  };
  const withPayload = (payload) => differenceOf(join(headerOf(ABRA), payload));
  deepStrictEqual(withPayload("\x69\x0d\x69"), [1033, "code", 4, "0001", "0101"]);
  deepStrictEqual(withPayload("\x69\x0c\xe9"), [1034, "padding", undefined, "0", "1"]);
  deepStrictEqual(withPayload("\x69\x0c\x69\x0a"), [1035, "end", undefined, "", "0a"]);
  const output = encode(ABRA);
  viewOf(output).setUint32(8 + 4 * 98, 258, true);
  deepStrictEqual(differenceOf(output), [401, "count", undefined, "02 00 00 00", "02 01 00 00"]);
});

Deno.test("takes another course's cookie, of any length", () => {
  for (const cookie of ["HUFFMA3", "HF", "LONGER COOKIE"]) {
    const options = { cookie: join(cookie, "\0") };
    const idsOf = (output) =>
      diagnose(TEXT, output, "huffma5", { cookie }).mistakes.map(({ id }) => id);
    ok(diagnose(TEXT, encode(TEXT, options), "huffma5", { cookie }).conforms);
    deepStrictEqual(idsOf(encode(TEXT, { ...options, msbFirst: true })), ["msb-first"]);
    strictEqual(idsOf(encode(TEXT))[0], "wrong-cookie");
  }
});

Deno.test("names a table of 128 or 257 counts", () => {
  const right = encode(ABRA);
  names(ABRA, join(right.subarray(0, 8 + 4 * 128), right.subarray(1032)), "wrong-counts");
  names(ABRA, join(right.subarray(0, 1032), "\0\0\0\0", right.subarray(1032)), "wrong-counts");
});

Deno.test("gives the program's own tree, with all of its mistakes in", () => {
  const codesFor = (mistakes) =>
    diagnose(ABRA, encode(ABRA, mistakes)).codes?.map(({ actual }) => actual).join(" ");
  strictEqual(codesFor({ swappedChildren: true, msbFirst: true }), "0 110 1110 1111 10");
  strictEqual(codesFor({ msbFirst: true }), undefined);
});
