// Seeded damage to files, for the fuzzer and the property tests.

import { concatBytes } from "../bits/bytes.ts";
import type { Random } from "../samples/random.ts";

/** Damages `bytes` at offset `at`, and returns the result. It may change the array it is given. */
type Mutation = (bytes: Uint8Array, at: number, random: Random) => Uint8Array;

const EDGE_VALUES = [0, 1, 2, 31, 32, 0x7f, 0x80, 0xfe, 0xff];

function spliced(bytes: Uint8Array, at: number, removed: number, added: Uint8Array): Uint8Array {
  return concatBytes([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
}

const MUTATIONS: readonly Mutation[] = [
  (bytes, at, random) => bytes.fill(bytes[at] ^ 1 << random.below(8), at, at + 1),
  (bytes, at, random) => bytes.fill(bytes[at] + random.pick([-1, 1]), at, at + 1),
  (bytes, at, random) => bytes.fill(random.pick(EDGE_VALUES), at, at + random.pick([1, 2, 4, 8])),
  (bytes, at) => bytes.subarray(0, at),
  (bytes, at, random) => spliced(bytes, at, random.below(4), random.bytes(random.below(4))),
  (bytes, at, random) => spliced(bytes, at, Infinity, random.bytes(random.below(300))),
  (bytes, at, random) => spliced(bytes, at, 0, bytes.subarray(random.below(at), at)),
  (bytes) => concatBytes([bytes, bytes]),
];

/** Picks an offset, most often near either end: decoders check the header and the ending most. */
function placeIn(bytes: Uint8Array, random: Random): number {
  const distance = random.below(Math.min(bytes.length, random.pick([4, 24, 300, Infinity])));
  return random.below(2) ? distance : Math.max(0, bytes.length - 1 - distance);
}

/** A copy with one to three faults: bytes flipped, replaced, cut off, added or repeated. */
export function damaged(original: Uint8Array, random: Random): Uint8Array {
  let bytes: Uint8Array = original.slice();
  for (let left = random.pick([1, 1, 2, 3]); left > 0; left--) {
    bytes = random.pick(MUTATIONS)(bytes, placeIn(bytes, random), random);
  }
  return bytes;
}
