// Makes the inputs of experiments, and measures them. All are the same for every program and seed.

import { buildHuffmanTree, type HuffmanNode } from "../../../coding/huffman_tree.ts";
import { Trie } from "../../../coding/trie.ts";
import { remembered } from "../../../collections.ts";
import { countsOf } from "../../../diagnose/huffma5/mistaken_encoder.ts";
import type { DictionaryStage, Format } from "../../../formats/format.ts";
import { compress } from "../../../mod.ts";
import { ordinaryText } from "../../../samples/ordinary_text.ts";
import { Random } from "../../../samples/random.ts";

export { countsOf };

/**
 * Each property is tried in several variants. Those whose numbers differ modulo this are of
 * different families, which share as little as they can besides the property.
 */
export const FAMILIES = 3;

/** The size of an encoding with no data, in a format whose header has one size. */
export const headerSizeOf: (format: Format) => number = remembered(({ name }: Format) =>
  compress(new Uint8Array(), name).length
);

export const distinctBytes: (input: Uint8Array) => readonly number[] = remembered((input) =>
  countsOf(input).flatMap((count, byte) => count > 0 ? [byte] : [])
);

/** Every node of the input's Huffman tree, with its depth. */
export function nodesOf(counts: readonly number[]): (HuffmanNode & { depth: number })[] {
  const below = (node: HuffmanNode, depth: number): (HuffmanNode & { depth: number })[] => [
    { ...node, depth },
    ...node.children?.flatMap((child) => below(child, depth + 1)) ?? [],
  ];
  const root = buildHuffmanTree(counts);
  return root ? below(root, 0) : [];
}

const STREAMS: readonly ((seed: number, length: number) => Uint8Array)[] = [
  (seed, length) => drawn(seed, length, 97, 5),
  ordinaryText,
  (seed, length) => drawn(seed, length, 33, 90),
];

function drawn(seed: number, length: number, first: number, values: number): Uint8Array {
  const random = new Random(seed);
  return new Uint8Array(length).map(() => first + random.below(values));
}

const streams = new Map<number, Uint8Array>();

/** The start of an endless input: a few letters, ordinary text or printable noise. */
export function streamOf(variant: number, length: number): Uint8Array {
  if ((streams.get(variant)?.length ?? -1) < length) {
    streams.set(variant, STREAMS[variant % FAMILIES](variant + 1, 2 * length));
  }
  return streams.get(variant)!.subarray(0, length);
}

export interface Parse {
  /** Codes given out so far, counting on past a full dictionary. */
  codes: number;
  longestPhrase: number;
  /** For each byte value, the furthest place at which it has matched a known phrase. */
  matchedAt: number[];
  /** How much of the input has been read. */
  length: number;
}

/** Cuts an input into phrases as a dictionary coder does, until it ends or `isFarEnough`. */
export function parsePhrases(
  input: Uint8Array,
  { startsWith, capacity }: DictionaryStage,
  isFarEnough: (parse: Parse) => boolean = () => false,
): Parse {
  const sendsByte = startsWith === "empty-phrase";
  const codes = sendsByte ? 2 : startsWith === "alphabet" ? distinctBytes(input).length : 256;
  const parse = { codes, longestPhrase: 0, matchedAt: Array(256).fill(0), length: 0 };
  const dictionary = new Trie();
  // In the trie, 0 is the empty phrase, 1 to 256 are the single bytes, and new phrases follow.
  let [phrase, phraseLength] = [0, 0];
  for (const byte of input) {
    parse.length++;
    const longer = !sendsByte && phrase === 0 ? byte + 1 : dictionary.child(phrase, byte);
    if (longer !== undefined || sendsByte) {
      parse.longestPhrase = Math.max(parse.longestPhrase, ++phraseLength);
    }
    if (longer === undefined) {
      if (parse.codes++ < capacity) dictionary.add(phrase, byte, 257 + dictionary.size);
      [phrase, phraseLength] = sendsByte ? [0, 0] : [byte + 1, 1];
    } else {
      parse.matchedAt[byte] = Math.max(parse.matchedAt[byte], phraseLength);
      phrase = longer;
    }
    if (isFarEnough(parse)) break;
  }
  return parse;
}
