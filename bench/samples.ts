// Inputs for the benchmark, the same on every run.

import { noise, seeded } from "../lib/testing/inputs.ts";

const SEED_SIZE = 1 << 20;

/** Words of English letter frequencies, used by Zipf's law, in sentences and lines. */
export function generatedText(): Uint8Array {
  const random = seeded(1);
  const letters = "etaoinshrdlcumwfgypbvkjxqz";
  const letter = (): string => letters[Math.floor(26 * random() ** 2.2 * random() ** 0.2)];
  const words = Array.from(
    { length: 20000 },
    (_, rank) =>
      Array.from({ length: 1 + Math.log2(rank + 2) * (0.2 + 0.5 * random()) }, letter).join(""),
  );
  let text = "";
  for (let count = 1, opens = true; text.length < SEED_SIZE; count++) {
    const word = words[Math.floor(words.length ** random()) - 1];
    const mark = random() < 0.15 ? ",,,,...;?!"[Math.floor(10 * random())] : "";
    text += (opens ? word[0].toUpperCase() + word.slice(1) : word) + mark +
      (count % 12 ? " " : "\n");
    opens = /[.?!]/.test(mark);
  }
  return new TextEncoder().encode(text);
}

/** Like a scanned page: long runs of zeros, between short bursts of ink. */
export function generatedSkewed(): Uint8Array {
  const random = seeded(1);
  let inked = false;
  return Uint8Array.from({ length: SEED_SIZE }, () => {
    if (random() < (inked ? 0.2 : 0.03)) inked = !inked;
    return inked ? 255 - Math.floor(255 * random() ** 4) : 0;
  });
}

export function generatedNoise(): Uint8Array {
  return noise(SEED_SIZE);
}

/** Writes `seed` over and over, to `size` bytes. */
export function writeRepeated(path: string, seed: Uint8Array, size: number): void {
  using file = Deno.openSync(path, { write: true, create: true, truncate: true });
  for (let offset = 0; offset < size;) {
    offset += file.writeSync(seed.subarray(offset % seed.length).subarray(0, size - offset));
  }
}
