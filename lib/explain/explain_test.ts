// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, ok, strictEqual, throws } from "node:assert/strict";
import * as fc from "fast-check";
import { BitWriter } from "../bits/bit_writer.ts";
import { concatBytes, latin1, viewOf } from "../bits/bytes.ts";
import { writeTable } from "../formats/huffman/layout.ts";
import { widthFor } from "../formats/lz78/layout.ts";
import { formatNamed, FORMATS } from "../formats/table.ts";
import { compress, decompress } from "../mod.ts";
import { noise } from "../testing/inputs.ts";
import { explainStream } from "./explain.ts";
import { explainFile } from "./explain_file.ts";
import { renderPage } from "./page/render.ts";
import { bitNumbers } from "./places.ts";
import { formatExplanation } from "./text_report.ts";

const ABRACADABRA = latin1("abracadabra");
const ALL = { count: 50_000 };

function explain(name, bytes, window = ALL) {
  return explainStream(formatNamed(name), [bytes], window);
}

function explainText(name, text, window = ALL) {
  return explain(name, compress(latin1(text), name), window);
}

function stepsOf({ dictionary, phrases, symbols }) {
  return dictionary ? phrases : symbols;
}

const inputs = fc.oneof(
  fc.uint8Array({ maxLength: 60, size: "max" }),
  fc.uint8Array({ min: 97, max: 99, maxLength: 120, size: "max" }),
);

Deno.test("abracadabra has the merges, ties, codes and places of the format's example", () => {
  const { header, table, merges, symbols, trailers, statistics } = explainText(
    "huffma5",
    "abracadabra",
  );
  deepStrictEqual(header.map(({ offset, size }) => [offset, size]), [[0, 8], [8, 1024]]);
  deepStrictEqual(table.map(({ code }) => code), ["1", "001", "0001", "0000", "01"]);
  deepStrictEqual(table[0], { symbol: 97, offset: 396, code: "1", count: 5 });
  deepStrictEqual(merges.map(({ first, second }) => first.name + second.name), [
    "'c''d'",
    "'b'#1",
    "'r'#2",
    "'a'#3",
  ]);
  deepStrictEqual(merges.map(({ ties }) => ties), [
    ["'c' before 'd': smallest byte 0x63 < 0x64"],
    ["'b' before #1: smallest byte 0x62 < 0x63", "#1 before 'r': smallest byte 0x63 < 0x72"],
    [],
    [],
  ]);
  deepStrictEqual(symbols[4].places, [{ offset: 1032, from: 7, to: 7 }, {
    offset: 1033,
    from: 0,
    to: 2,
  }]);
  deepStrictEqual(trailers[0].places, [{ offset: 1034, from: 7, to: 7 }]);
  strictEqual(statistics.bitsPerSymbol, 23 / 11);
  strictEqual(statistics.entropy.toFixed(4), "2.0404");
});

for (const format of FORMATS) {
  const { name } = format;
  const settings = { seed: 4, numRuns: name === "adaptive" ? 12 : 60 };

  Deno.test(`${name}: the fields and steps account for every bit and every input byte`, async () => {
    await fc.assert(
      fc.property(inputs, (input) => {
        const file = compress(input, name);
        const { header, symbols, phrases, trailers, error, ...rest } = explain(name, file);
        strictEqual(error, undefined);
        let offset = 0;
        for (const field of header) offset = field.offset === offset ? offset + field.size : NaN;
        const writer = new BitWriter(rest.bitOrder);
        const parts = [
          ...symbols,
          ...name === "hc" ? [] : phrases,
          ...trailers.filter(({ within }) => within === "file"),
        ];
        for (const { bits, places } of parts) {
          const found = places.flatMap((place) =>
            bitNumbers(place).map((bit) => file[place.offset] >> bit & 1)
          );
          strictEqual(found.join(""), bits);
          writer.writeCode(bits);
        }
        deepStrictEqual(writer.take(), file.slice(offset));
        const spelt = rest.dictionary
          ? phrases.flatMap(({ bytes }) => bytes)
          : symbols.flatMap(({ symbol, repeat = 1 }) =>
            symbol < 256 ? Array(repeat).fill(symbol) : []
          );
        deepStrictEqual(spelt, [...input]);
        const shares = [...Map.groupBy(input, (byte) => byte).values()].map(({ length }) =>
          length / input.length
        );
        const entropy = shares.reduce((sum, share) => sum - share * Math.log2(share), 0);
        ok(Math.abs(rest.statistics.entropy - entropy) < 1e-9);
      }),
      settings,
    );
  });

  Deno.test(`${name}: windows that follow one another list each step once`, () => {
    const text = "she sells sea shells by the sea shore";
    const listed = [];
    for (let from = 0; from !== undefined;) {
      const explanation = explainText(name, text, { from, count: 7 });
      listed.push(...stepsOf(explanation));
      from = explanation.window.next;
    }
    deepStrictEqual(listed, stepsOf(explainText(name, text)));
  });

  Deno.test(`${name}: plain input and its compressed file are explained alike, in any chunks`, () => {
    const input = concatBytes([noise(name === "adaptive" ? 300 : 30_000), ABRACADABRA]);
    const file = compress(input, name);
    const window = { from: input.length >> 1, count: 20 };
    const plain = explainFile({ open: () => [input], size: input.length, format }, window);
    const open = () => Array.from(file, (byte) => Uint8Array.of(byte));
    const compressed = explainFile({ open, size: file.length, format }, window);
    deepStrictEqual([plain.source, compressed.source], ["plain", "compressed"]);
    deepStrictEqual({ ...plain, source: "compressed" }, compressed);
  });

  Deno.test(`${name}: damage is shown as the decoder sees it, and every report still renders`, async () => {
    const damage = [fc.nat(), fc.nat(255), fc.nat(12), fc.boolean()];
    await fc.assert(
      fc.property(inputs, ...damage, (input, at, flip, cut, nearEnd) => {
        const whole = compress(input, name).slice();
        whole[whole.length - 1 - at % Math.min(whole.length, nearEnd ? 8 : Infinity)] ^= flip;
        const file = whole.slice(0, Math.max(1, whole.length - (cut > 6 ? 0 : cut)));
        let expected;
        try {
          decompress(file, name, { maxOutput: 1 << 20 });
        } catch (error) {
          expected = error.code;
        }
        fc.pre(expected !== "limit");
        const explanation = explain(name, file, { count: 3 });
        strictEqual(explanation.error?.code, expected);
        const text = formatExplanation(explanation, "file");
        strictEqual(text.includes("Where it broke"), expected !== undefined);
        ok(/^[ -~\n]*$/.test(text) && !/undefined|NaN/.test(text), text);
        ok(
          !/undefined|NaN/.test(renderPage(explanation, "file").split('<script type="module">')[0]),
        );
      }),
      settings,
    );
  });
}

Deno.test("a cut file shows its window, its last steps and where it broke", () => {
  const file = compress(latin1("abracadabra".repeat(20)));
  const { symbols, ending, merges, error } = explain("huffma5", file.slice(0, 1032 + 23), {
    count: 2,
  });
  deepStrictEqual(symbols.map(({ position }) => position), [0, 1]);
  deepStrictEqual(ending.symbols.map(({ position }) => position), [80, 81, 82, 83, 84, 85, 86, 87]);
  strictEqual(merges.length, 4);
  deepStrictEqual([error.code, error.offset, error.position], ["truncated", 1055, 88]);
});

Deno.test("a file cut inside its header shows the counts before the cut", () => {
  const { table, header } = explain("huffma5", compress(ABRACADABRA).slice(0, 406));
  deepStrictEqual(table.map(({ symbol, count }) => [symbol, count]), [[97, 5], [98, 2]]);
  strictEqual(header[1].size, 398);
});

Deno.test("a window can start at a byte of the compressed file, or past the end", () => {
  strictEqual(
    explainText("huffma5", "abracadabra", { fromOffset: 1033, count: 1 }).symbols[0].position,
    4,
  );
  const past = explainText("huffma5", "abracadabra", { from: 99, count: 1 });
  deepStrictEqual([past.symbols, past.ending.symbols.at(-1).position], [[], 10]);
});

Deno.test("of joined streams, the one with the window is shown", () => {
  const file = concatBytes([compress(ABRACADABRA), compress(latin1("xy")), latin1("junk")]);
  const first = explain("huffma5", file);
  deepStrictEqual([first.streams, first.window.next], [{ count: 2, shown: 1 }, 11]);
  const second = explain("huffma5", file, { from: 11, count: 9 });
  deepStrictEqual(second.table.map(({ symbol }) => symbol), [120, 121]);
  strictEqual(second.header[0].offset, 1035);
  deepStrictEqual(second.warnings, ["other bytes follow the stream, from byte 2068"]);
});

Deno.test("adaptive: each change that is told is the code used next", () => {
  const { symbols } = explainText("adaptive", "aaaabbbbbbaabb");
  let changes = 0;
  symbols.slice(1).forEach((step, i) => {
    const change = symbols[i].changes.find(({ symbol }) => symbol === step.symbol);
    if (change) changes++;
    if (change || step.symbol === symbols[i].symbol) {
      strictEqual(step.bits, change?.to ?? symbols[i].bits);
    }
  });
  ok(changes > 2);
  strictEqual(symbols[0].bits, "11110");
});

Deno.test("a full dictionary is marked at the phrase that fills it", () => {
  const input = noise(200_000);
  for (
    const [name, kind, last] of [["lz78", "reset", 65534], ["lzw", "reset", undefined], [
      "hc",
      "freeze",
      4095,
    ]]
  ) {
    const file = compress(input, name);
    const { dictionary, table } = explain(name, file, { count: 1 });
    const { position } = dictionary.milestones.find((milestone) => milestone.kind === kind);
    const [before, after] = explain(name, file, { from: position - 1, count: 2 }).phrases;
    deepStrictEqual([before.then, before.adds?.code, after.position], [kind, last, position]);
    strictEqual(after.adds?.code, { lz78: 2, lzw: 256 }[name]);
    if (name !== "hc") strictEqual(table[7].count, input.filter((byte) => byte === 7).length);
  }
});

Deno.test("small files that hold gigabytes are explained without being spelt out", () => {
  const run = compress(latin1("a")).slice();
  viewOf(run).setUint32(8 + 4 * 97, 2 ** 32 - 1, true);
  strictEqual(explain("huffma5", run).symbols[0].repeat, 2 ** 32 - 1);

  const writer = new BitWriter();
  writer.writeBytes(compress(new Uint8Array(0), "lz78").slice(0, 8));
  for (let round = 0; round < 4; round++) {
    for (let next = 2; next < 65535; next++) {
      writer.writeBits(next - 1, widthFor(next));
      writer.writeBits(97, 8);
    }
  }
  writer.writeBits(0, 10);
  const { table, phrases, dictionary } = explain("lz78", writer.finish(), {
    from: 2 ** 33 - 2 ** 20,
    count: 2,
  });
  deepStrictEqual(table, [{ symbol: 97, count: 2 * 65533 * 65534 }]);
  deepStrictEqual([phrases[0].length > 65000, phrases[0].bytes.length, dictionary.resets], [
    true,
    24,
    4,
  ]);
});

Deno.test("a valid code that the merges would not give is shown without them", () => {
  const file = compress(latin1("ab"), "huffman").slice();
  file.set(writeTable(Object.assign([], { 97: "1", 98: "0" })), 17);
  file[file.length - 1] ^= 0b11;
  const { error, merges, warnings, table } = explain("huffman", file);
  deepStrictEqual([error, merges, table[0].code, warnings.length], [undefined, [], "1", 1]);
});

Deno.test("a file is taken as compressed by its header or suffix, and otherwise as plain", () => {
  const kind = (bytes, more = {}) => {
    const { source, format, error } = explainFile({
      open: () => [bytes],
      size: bytes.length,
      ...more,
    }, { count: 1 });
    return [source, format, error?.code].join(" ").trim();
  };
  const packed = compress(ABRACADABRA, "hc");
  strictEqual(kind(packed), "compressed hc");
  strictEqual(kind(packed, { source: "plain" }), "plain huffma5");
  strictEqual(kind(latin1("HCl is an acid")), "plain huffma5");
  strictEqual(kind(latin1("HUFFMAN CODES")), "plain huffma5");
  strictEqual(kind(latin1("HUFFMA9\0")), "compressed huffma5 wrong-format");
  strictEqual(kind(ABRACADABRA, { fileName: "a.lzw" }), "compressed lzw wrong-format");
  strictEqual(kind(ABRACADABRA, { fileName: "a.comp" }).slice(0, 19), "compressed adaptive");
  throws(() => kind(packed, { format: formatNamed("lzw") }), /looks like a file in hc/);
});
