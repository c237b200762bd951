// @ts-nocheck: tests need no annotations.
// The suite bites: an encoder that breaks one rule fails a case that carries that rule.

import { deepStrictEqual, ok } from "node:assert/strict";
import { equalBytes, latin1 } from "../lib/bits/bytes.ts";
import { OVERFLOWS } from "../lib/diagnose/huffma5/mistaken_code.ts";
import { encode as huffma5 } from "../lib/diagnose/huffma5/mistaken_encoder.ts";
import { MISREADINGS } from "../lib/diagnose/misreadings.ts";
import { TIE_RULES } from "../lib/diagnose/huffma5/tie_rules.ts";
import { MAGICS, widthFor } from "../lib/formats/lz78/layout.ts";
import { encode as lz78 } from "../lib/diagnose/lz78/mistaken_encoder.ts";
import { loadSuite } from "../lib/suite/suite.ts";

const ties = (...names) => names.map((tieRule) => ({ tieRule }));
const countsCutTo = (bits) => ({ miscount: (truth, byte) => truth[byte] % 2 ** bits });
const TAILS = [{ tail: "dropped" }, { tail: "spare-byte" }, { tail: "ones" }];

// A breach is the slow encoder's options, or a function from it and the input to an output.
const BREACHES_OF_BOTH = {
  "any-byte": Object.values(MISREADINGS).map((misread) => (encode, bytes) =>
    encode(misread(bytes))
  ),
  "long-input": [4096, 65536].map((size) => (encode, bytes) => encode(bytes.subarray(0, size))),
  "empty": [(encode, bytes) => bytes.length > 0 ? encode(bytes) : bytes],
  "padding": TAILS,
};

const BREACHES = {
  huffma5: {
    ...BREACHES_OF_BOTH,
    "cookie": ["HUFFMA4\0", "HUFFMA5", "HUFFMA5\n"].map((text) => ({ cookie: latin1(text) })),
    "counts": [{ bigEndian: true }, countsCutTo(8), countsCutTo(16), { textMode: true }],
    "absent-bytes": [{ absentSymbols: true }],
    "tie-leaves": ties("leaves-reversed", "largest-byte", "first-seen"),
    "tie-leaf-subtree": ties(
      "leaf-and-subtree-reversed",
      "leaves-first",
      "subtrees-first",
      "subtree-left-byte",
      "subtree-right-byte",
    ),
    "tie-subtrees": ties("subtrees-reversed", "subtree-largest-byte"),
    "unsigned-order": ties("signed-bytes"),
    "left-right": [{ swappedChildren: true }],
    "bit-order": [{ msbFirst: true }, { reversedCodes: true }],
    "long-codes": [{ codeLimit: 8 }, { codeLimit: 16 }, { codeLimit: 32 }],
    "lone-symbol": [{ loneCode: "0" }, { loneCode: "1" }],
  },
  lz78: {
    ...BREACHES_OF_BOTH,
    "header": [{ magic: MAGICS[1] }, { bigEndian: true }, { mode: 0o644 }],
    "pairs": [{ msbFirst: true }],
    "code-width": [() => 16, (code) => widthFor(code - 1), (code) => widthFor(code + 1)]
      .map((width) => ({ width })),
    "last-phrase": [{ partialPhrase: "dropped" }],
    "stop": [{ noStop: true }, { width: (code) => Math.min(widthFor(code), 8) }],
    "reset": [
      ...[65534, 65536, Infinity].map((limit) => ({ limit })),
      ...["freeze", "keep-phrases", "keep-counting"].map((whenFull) => ({ whenFull })),
      { restartAt: 1 },
    ],
  },
};

const ENCODERS = { huffma5, lz78 };

function bites(format, breach, wanted) {
  const encode = ENCODERS[format];
  return loadSuite(format).cases.filter((c) => c.kind === "valid" && wanted(c)).some((c) => {
    const output = breach instanceof Function
      ? breach(encode, c.input())
      : encode(c.input(), breach);
    return !equalBytes(output, c.encoded());
  });
}

for (const [format, breachesByRule] of Object.entries(BREACHES)) {
  Deno.test(`${format}: every rule for encoders has a breach`, () => {
    const { cases } = loadSuite(format);
    const rules = cases.filter(({ kind }) => kind === "valid").flatMap(({ rules }) => rules);
    deepStrictEqual(new Set(Object.keys(breachesByRule)), new Set(rules));
  });

  Deno.test(`${format}: an encoder that breaks no rule fails no case`, () => {
    ok(!bites(format, {}, ({ tags }) => !tags.includes("large")));
  });

  for (const [rule, breaches] of Object.entries(breachesByRule)) {
    Deno.test(`${format}: each breach of ${rule} fails a case of that rule`, () => {
      breaches.forEach((breach, i) => {
        ok(bites(format, breach, ({ rules }) => rules.includes(rule)), `breach ${i}`);
      });
    });
  }
}

Deno.test("huffma5: the untagged cases catch every wrong tie rule and overflow that is known", () => {
  const overflows = Object.keys(OVERFLOWS)
    .flatMap((overflow) => [8, 16].map((codeLimit) => ({ overflow, codeLimit })));
  const missed = [...ties(...Object.keys(TIE_RULES)), ...overflows]
    .filter((breach) => !bites("huffma5", breach, ({ tags }) => tags.length === 0));
  deepStrictEqual(missed, []);
});
