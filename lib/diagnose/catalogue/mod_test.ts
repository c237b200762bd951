// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, doesNotMatch, ok } from "node:assert/strict";
import { DIRECTIONS } from "../../formats/format.ts";
import { FORMATS } from "../../formats/table.ts";
import { join, noise, prose } from "../../testing/inputs.ts";

import { diagnose, DIAGNOSED_FORMATS, summaryOfMistake } from "../mod.ts";
import { Evidence } from "../naming/evidence.ts";
import { knownMistakes, LAYOUTS } from "./mod.ts";

const knownIds = (directions) => new Set(knownMistakes(FORMATS, directions).map(({ id }) => id));

Deno.test("the docs list each id of the catalogue once, under the programs that can make it", () => {
  const docs = Deno.readTextFileSync(new URL("../../../docs/causes.md", import.meta.url));
  const listed = docs.matchAll(/^\| `([a-z-]+)` +\| (encoder|decoder|both) /gm)
    .map(([, id, where]) => `${id} ${where}`);
  const [ofEncoders, ofDecoders] = DIRECTIONS.map((direction) => knownIds([direction]));
  const known = [...knownIds()].map((id) =>
    `${id} ${!ofDecoders.has(id) ? "encoder" : !ofEncoders.has(id) ? "decoder" : "both"}`
  );
  deepStrictEqual([...listed].sort(), known.sort());
});

Deno.test("each id has one summary", () => {
  for (const id of knownIds()) {
    const summaries = knownMistakes().flatMap((entry) => entry.id === id && entry.summary || []);
    deepStrictEqual([...new Set(summaries)], [summaryOfMistake(id)], id);
  }
});

Deno.test("no entry speaks of a part that its format lacks", () => {
  for (const format of FORMATS) {
    const lacking = [
      ...format.magics.length === 0 ? ["header", "cookie", "magic"] : [],
      ...format.huffmanStage ? [] : ["tree", "leaf", "heap"],
      ...format.huffmanStage?.codeFrom === "counts" ? [] : ["counts?"],
      ...format.dictionaryStage ? [] : ["dictionary", "phrases?", "pairs?", "trie"],
    ];
    for (const entry of knownMistakes([format])) {
      const words = [entry.message, entry.hint, entry.how, entry.howHint].join(" ");
      doesNotMatch(
        words,
        new RegExp(`\\b(${lacking.join("|")})\\b`, "i"),
        `${format.name}: ${words}`,
      );
    }
  }
});

const INPUTS = [
  join(
    prose(300),
    "\xe9\xe8\r\n",
    prose(90, 2),
    "\0\0!\0\0?\x1a\xff#",
    "\x01".repeat(10),
    prose(41, 3),
  ),
  join("z".repeat(40)),
  noise(4095),
];

for (const format of DIAGNOSED_FORMATS) {
  Deno.test(`${format}: diagnose names each exact mistake of the catalogue that these inputs show`, () => {
    const evidence = new Evidence(LAYOUTS[format].encoder());
    const exact = evidence.catalogue.mistakes
      .filter(({ looseness, leastCodes }) => !looseness && leastCodes !== Infinity);
    let shown = 0;
    for (const mistake of exact) {
      const [input, output] = INPUTS.values()
        .map((input) => [input, evidence.predict([mistake], { input, fed: input })])
        .find(([input, output]) =>
          output.length > evidence.catalogue.headerSize &&
          mistake.isProvenBy?.({ input, output }) !== false &&
          evidence.catalogue.firstDifference(input, output)
        ) ?? [];
      if (!input) continue;
      shown++;
      const ids = diagnose(input, output, format).mistakes.map(({ id }) => id);
      ok(ids.includes(mistake.id), `${mistake.message} ${mistake.how}: ${ids}`);
    }
    ok(shown > exact.length * 0.6, `${shown} of ${exact.length}`);
  });
}
