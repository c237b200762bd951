// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, ok, strictEqual, throws } from "node:assert/strict";
import * as fc from "fast-check";
import { concatBytes, latin1 } from "../../bits/bytes.ts";
import { compress, FORMAT_NAMES } from "../../mod.ts";
import { needing, run, withTempDir } from "../../testing/command.ts";
import { readDump } from "./read_dump.ts";

/** These say all that is needed, whatever the bytes. */
const PLAIN_TOOLS = [
  ...["", "-a", "-u", "-g1", "-g4", "-g0", "-c8", "-c32", "-p", "-i"].map((flags) =>
    `xxd ${flags}`
  ),
  ...["", "-C", "-Cv", "-x", "-b", "-o"].map((flags) => `hexdump ${flags}`),
  ...[
    "",
    "-v",
    "-x",
    "-b",
    "-tx1",
    "-tx1z",
    "-tx4",
    "-tx8",
    "-to4",
    "-Ax -tx1z -v",
    "-tx1 -c",
    "-An -v -tx1",
  ]
    .map((flags) => `od ${flags}`),
];
/** What these print can also be what a likelier one prints for other bytes. */
const OTHER_TOOLS = [
  ...["-e", "-e -g2", "-b", "-d"].map((flags) => `xxd ${flags}`),
  ...["-c", "-d"].map((flags) => `hexdump ${flags}`),
  ...[
    "-c",
    "-d",
    "-s",
    "-i",
    "-tu1",
    "-td1",
    "-Ad -tx1",
    "-x --endian=big",
    "--endian=big",
    "-w8 -tx1",
    "-c -b",
  ]
    .map((flags) => `od ${flags}`),
];

/** What each of the real programs prints for the bytes. */
function dumpsOf(bytes, tools) {
  return withTempDir(async (cwd) => {
    Deno.writeFileSync(`${cwd}/file`, bytes);
    const script = tools.map((tool) => `${tool} < file; printf '\\0'`).join("\n");
    const { text, stderr } = await run(["sh", "-ec", script], { cwd, env: { LC_ALL: "C" } });
    strictEqual(stderr, "");
    return text.split("\0").slice(0, -1).map((dump, i) => [tools[i], dump]);
  });
}

const dumpOf = async (bytes, tool) => (await dumpsOf(bytes, [tool]))[0][1];

/** Pieces that make `*` lines, and text that looks like words or like the frame of the text. */
const files = fc.array(
  fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 24 }),
    fc.tuple(fc.constantFrom(0, 0x20, 0x2a, 0x61, 0xff), fc.integer({ min: 1, max: 70 }))
      .map(([byte, count]) => new Uint8Array(count).fill(byte)),
    fc.string({ unit: fc.constantFrom(..."0123abcdef  |><*:.\\"), minLength: 1 }).map(latin1),
  ),
  { minLength: 1, maxLength: 5 },
).map(concatBytes);

const tools = needing("xxd", "hexdump", "od");

tools.test("a real dump gives its bytes back, or says what was assumed", () =>
  fc.assert(
    fc.asyncProperty(files, async (bytes) => {
      for (const [tool, dump] of await dumpsOf(bytes, [...PLAIN_TOOLS, ...OTHER_TOOLS])) {
        const read = readDump(dump);
        // With one row before a *, the hex offsets of hexdump can pass for the octal ones of od.
        const open = OTHER_TOOLS.includes(tool)
          ? /does not show/
          : /^hexdump .*does not show that its offsets/;
        if (open.test(`${tool} ${read.assumptions}`)) continue;
        deepStrictEqual(read.bytes, bytes, `${tool}\n${dump}`);
      }
    }),
    { seed: 21, numRuns: 60 },
  ));

tools.test("every dump of an encoding is read, since its first bytes settle the byte order", async () => {
  for (const format of FORMAT_NAMES) {
    const bytes = compress(latin1("she sells sea shells\n"), format);
    for (const [tool, dump] of await dumpsOf(bytes, [...PLAIN_TOOLS, ...OTHER_TOOLS])) {
      deepStrictEqual(readDump(dump, [bytes]).bytes, bytes, `${format}, ${tool}`);
    }
  }
});

tools.test("a dump survives mail and chat", () =>
  fc.assert(
    fc.asyncProperty(files, async (bytes) => {
      for (const [tool, dump] of await dumpsOf(bytes, ["xxd", "hexdump -C", "hexdump -v", "od"])) {
        for (
          const pasted of [
            `\ufeff${dump.replaceAll("\n", "\r\n")}`,
            dump.replace(/^/gm, "    "),
            dump.replaceAll(" ", "\xa0"),
            dump.replace(/ +/g, " "),
            `me@lab:~$ ${tool} out\n${dump}me@lab:~$ `,
          ]
        ) deepStrictEqual(readDump(pasted).bytes, bytes, pasted);
      }
    }),
    { seed: 22, numRuns: 80 },
  ));

tools.test("a dump that has lost a line is refused", async () => {
  const bytes = Uint8Array.from({ length: 90 }, (_, i) => i * 37);
  const withOffsets = [...PLAIN_TOOLS, ...OTHER_TOOLS].filter((tool) =>
    !/xxd -[pi]|-An|-c32|-tx1 -c|-c -b/.test(tool)
  );
  for (const [tool, dump] of await dumpsOf(bytes, withOffsets)) {
    const without = (line) => dump.split("\n").toSpliced(line, 1).join("\n");
    throws(
      () => readDump(without(2)),
      /has the offset \w+, which (does not follow|is not in base)/,
      tool,
    );
    throws(() => readDump(without(0)), /line 1 starts at offset/, tool);
  }
});

tools.test("what a dump leaves open is said", async () => {
  const notes = (dump, starts) => readDump(dump, starts).assumptions.join(" ");
  const even = latin1("HUFFMA");
  strictEqual(notes(await dumpOf(even, "hexdump -C")), "");
  strictEqual(notes(await dumpOf(even, "xxd -e")), "");
  match(notes(await dumpOf(even, "hexdump")), /the order of the bytes .* it is usual/);
  match(
    notes(await dumpOf(even, "od -x --endian=big"), [even]),
    /the order of .* starts as it should/,
  );

  // The zero that fills up the last word shows the order, and the last line that it is no byte.
  const odd = latin1("HUFFM");
  for (const tool of ["od -x", "od -x --endian=big"]) {
    const { bytes, assumptions } = readDump(await dumpOf(odd, tool));
    deepStrictEqual([bytes, assumptions], [odd, []]);
  }
  const cut = (await dumpOf(odd, "od -x")).split("\n")[0];
  match(notes(cut), /lacks its last line.*The last byte, 00, was kept/);
  match(notes(await dumpOf(odd, "od -An -x")), /The last byte, 00, was kept/);
  match(notes(`$ xxd out\n${await dumpOf(odd, "xxd")}`), /^Line 1 is no part of the dump/);
  deepStrictEqual(readDump(await dumpOf(new Uint8Array(), "od")).bytes, new Uint8Array());
});

tools.test("a dump that cannot give the bytes is refused with the reason", async () => {
  const bytes = compress(latin1("abracadabra"));
  const xxd = await dumpOf(bytes, "xxd -a");
  for (
    const [dump, reason] of [
      [await dumpOf(bytes, "od -a"), /is from od -a/],
      [await dumpOf(bytes, "od -An -tx1"), /line 3 is a \*, but no offset/],
      [await dumpOf(bytes, "od -An -v"), /line 1 .*no offsets/],
      [await dumpOf(bytes, "od -An -v -b"), /line 1 has "110"/],
      [xxd + xxd, /goes back to offset 00000000; paste one dump only/],
      [xxd.slice(0, xxd.indexOf("*") + 1), /is a \*, and the offset that ends it is missing/],
      [xxd.replace("4d41", "4g41"), /line 1 has "4g41" among its hex digits/],
      [xxd.replace("690c 69", "690c 6"), /has "6" among its hex digits/],
      [xxd.replace("00000400:", "0000o400:"), /has bytes but no offset/],
      ["0000000 0000 0000\n*\n7777777770\n", /line 3 has an offset past the limit of 16 MiB/],
      ["my program prints nothing", /line 1 has neither an offset nor bytes in hex/],
      ["48 55 4x 46", /line 1 has "4x", which is not in hex/],
    ]
  ) throws(() => readDump(dump), reason, dump);
});

/** The two layouts that the documentation of Format-Hex shows. */
function formatHex(bytes, version) {
  const hex = (value, digits) => value.toString(16).toUpperCase().padStart(digits, "0");
  const columns = Array.from({ length: 16 }, (_, i) => hex(i, 2)).join(" ");
  const lines = version === 5
    ? ["", "           Path: C:\\cafe\\out.huff", "", `           ${columns}`, ""]
    : [
      "   Label: C:\\cafe\\out.huff",
      "",
      `          Offset ${"Bytes".padEnd(47)} Ascii`,
      `                 ${columns}`,
      `          ------ ${"-".repeat(47)} -----`,
    ];
  for (let at = 0; at < bytes.length; at += 16) {
    const row = [...bytes.subarray(at, at + 16)];
    const words = row.map((byte) => hex(byte, 2)).join(" ").padEnd(47);
    const text = String.fromCharCode(...row)
      .replace(/\p{Cc}/gu, (control) => version === 5 ? "." : control === "\0" ? " " : "\ufffd");
    lines.push(
      version === 5 ? `${hex(at, 8)}   ${words}  ${text}` : `${hex(at, 16)} ${words} ${text}`,
    );
  }
  return `${lines.join("\r\n")}\r\n`;
}

Deno.test("Format-Hex of PowerShell 5 and 7", () =>
  fc.assert(
    fc.property(files, fc.constantFrom(5, 7), (bytes, version) => {
      const dump = formatHex(bytes, version);
      for (const pasted of [dump, dump.trim(), dump.replace(/ +/g, " ")]) {
        const read = readDump(pasted);
        deepStrictEqual([read.bytes, read.assumptions], [bytes, []], pasted);
      }
    }),
    { seed: 23, numRuns: 500 },
  ));

Deno.test("a dump whose bytes were edited is read by its words, and not by its text", () => {
  deepStrictEqual(readDump("00000000: 6162 7a  abc").bytes, latin1("abz"));
  deepStrictEqual(readDump("00000000  61 62 7a  |abc|\n00000003").bytes, latin1("abz"));
});

Deno.test("any text is read, or refused with a line's number", () =>
  fc.assert(
    fc.property(
      fc.string({
        unit: fc.constantFrom(
          "0000000",
          "00000000:",
          "0000020",
          "10",
          "ab",
          "1",
          " ",
          "  ",
          "\n",
          "*",
          "|",
          "\\",
        ),
        maxLength: 30,
      }),
      (text) => {
        try {
          ok(readDump(text).bytes instanceof Uint8Array);
        } catch (error) {
          match(error.message, /^line \d+ /);
        }
      },
    ),
    { seed: 24, numRuns: 3000 },
  ));
