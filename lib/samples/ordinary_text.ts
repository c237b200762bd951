// Text with the statistics of an English document, in any amount. The manifest holds digests of
// it, so nothing here can change without changing the suite's cases.

import { latin1 } from "../bits/bytes.ts";
import { Random } from "./random.ts";

const LINE_WIDTH = 78;

/** The commonest first. */
const WORDS = `the of and to a in was that it for with as on is at by had not from they but she he
  were which this have all one we their there been when would so no out up more into them could some
  time than only over then about after very little before made down through where long never day
  water house again much under while first might every great because between morning found thought
  small away river night people letter road without window enough several together against known
  number market garden winter bridge question village answer evening station paper family journey
  brought quiet remember already perhaps across behind carried kitchen weather harbour account
  simple engine yellow measure library minute strange example finally machine outside promise
  mountain possible explained careful travelled difficult neighbour quickly twelve dozen judge mixed
  frozen equal object puzzle square anxious subject lazy`.split(/\s+/);

/** Parts of made-up words, which keep the vocabulary growing as a real document's does. */
const ONSETS = "t s r l d c m p n b h f w g st pr tr ch sh cl br v th k gr j qu z".split(" ");
const VOWELS = "e a i o u ea ou y ai ee".split(" ");
const CODAS = " n r t s l d m ng st ck nd x".split(" ");
const ENDINGS = " s ed ing er ly tion ment ness able".split(" ");

/** An item of a list, the earlier ones being far more likely. */
function favouringFirst(items: readonly string[], random: Random): string {
  return items[random.below(1 + random.below(1 + random.below(2 * items.length))) % items.length];
}

function madeUpWord(random: Random): string {
  const syllable = () => [ONSETS, VOWELS, CODAS].map((parts) => favouringFirst(parts, random));
  const syllables = Array.from({ length: 1 + random.below(2) }, syllable);
  return syllables.flat().join("") + favouringFirst(ENDINGS, random);
}

function capitalised(text: string): string {
  return text.replace(/[a-z]/, (letter) => letter.toUpperCase());
}

function word(random: Random): string {
  return random.below(6) ? favouringFirst(WORDS, random) : madeUpWord(random);
}

function initial(random: Random): string {
  return String.fromCharCode(65 + random.below(26));
}

/** Names, figures and the like, which bring in the rarer bytes. */
const DETAILS: readonly ((random: Random) => string)[] = [
  (random) => `${initial(random)}. ${capitalised(madeUpWord(random))}`,
  (random) => `${capitalised(madeUpWord(random))}'s`,
  (random) => initial(random) + initial(random) + initial(random),
  (random) => `${1700 + random.below(330)}`,
  (random) => `${random.pick("$#+~")}${random.below(1000)}`,
  (random) => `${random.below(100)}${random.pick("%*/:=")}${random.below(60)}`,
  (random) => `${word(random)}${random.pick(["-", "-", "/", "_", "@", " & "])}${word(random)}`,
  (random) => {
    const [open, close] = random.pick(['""', '""', "()", "()", "[]", "<>"]);
    return `${open}${word(random)} ${word(random)}${close}`;
  },
];

function sentence(random: Random): string {
  const clause = () =>
    Array.from(
      { length: 3 + random.below(7) },
      () => random.below(7) ? word(random) : random.pick(DETAILS)(random),
    ).join(" ");
  let text = clause();
  while (random.below(2)) text += `${random.pick(",,,,;:")} ${clause()}`;
  return capitalised(text) + random.pick("......?!");
}

function paragraph(random: Random): string {
  const sentences = Array.from({ length: 2 + random.below(5) }, () => sentence(random));
  const lines = [random.below(8) ? "" : "\t"];
  for (const piece of sentences.join(" ").split(" ")) {
    if (lines.at(-1)!.length + piece.length > LINE_WIDTH) lines.push("");
    lines[lines.length - 1] += `${piece} `;
  }
  return lines.map((line) => `${line.trimEnd()}\n`).join("") + "\n";
}

/**
 * Lines of ASCII sentences, with capitals, figures and punctuation. From 2,000 bytes up it has 60
 * or more distinct bytes, and Huffman codes of over 8 bits. For one seed, a shorter text is the
 * start of a longer one.
 */
export function ordinaryText(seed: number, length: number): Uint8Array {
  const random = new Random(seed);
  let text = "";
  while (text.length < length) text += paragraph(random);
  return latin1(text.slice(0, length));
}
