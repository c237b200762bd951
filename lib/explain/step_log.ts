import type { Format } from "../formats/format.ts";
import { bytesOfPhrase, type Phrase } from "../formats/reference/phrase.ts";
import type { PhraseStep, PhraseText, PlacedBits, StepLists, SymbolStep } from "./explanation.ts";
import type { History } from "./history.ts";
import { bitNumbers, placesOf } from "./places.ts";
import { Recent } from "./recent.ts";
import { hasTwoStages, writesPairs } from "./traits.ts";

const ENDING_STEPS = 8;
const PREVIEW_BYTES = 24;

/** A step as it is first noted: cheaply, since nearly all are never shown. */
interface Noted {
  position: number;
  bit: number;
  width: number;
}

export interface NotedSymbol extends Noted {
  symbol: number;
  repeat: number | undefined;
}

export interface NotedPhrase extends Noted {
  phrase: Phrase;
  adds: Phrase | undefined;
  then: PhraseStep["then"];
}

/** Each long phrase's first few bytes, so that a chain of them is not walked again for every link. */
const heads = new WeakMap<Phrase, Phrase>();

function textOf(phrase: Phrase): PhraseText {
  let head = phrase;
  while (head.length > PREVIEW_BYTES) head = heads.get(head) ?? head.parent!;
  heads.set(phrase, head);
  return { length: phrase.length, bytes: [...bytesOfPhrase(head)] };
}

function lowBitFirst(value: number, width: number): string {
  return Array.from({ length: width }, (_, place) => value >> place & 1).join("");
}

/** Keeps the steps in the window and the last few of all, with the bytes that they lie in. */
export class StepLog {
  readonly #format: Format;
  readonly #history: History;
  readonly #fileBytes = new Map<number, number>();
  readonly #symbols: NotedSymbol[] = [];
  readonly #phrases: NotedPhrase[] = [];
  readonly #recentSymbols: Recent<NotedSymbol>;
  readonly #recentPhrases = new Recent<NotedPhrase>(ENDING_STEPS);

  constructor(format: Format, history: History) {
    this.#format = format;
    this.#history = history;
    // Each code of `hc` takes a byte and a half, and two more bytes may have been read since.
    this.#recentSymbols = new Recent(hasTwoStages(format) ? ENDING_STEPS * 1.5 + 3 : ENDING_STEPS);
  }

  addSymbol(noted: NotedSymbol, inWindow: boolean): void {
    this.#recentSymbols.add(noted);
    if (inWindow) this.#keepSymbol(noted);
  }

  addPhrase(noted: NotedPhrase, inWindow: boolean): void {
    this.#recentPhrases.add(noted);
    if (!inWindow) return;
    this.#phrases.push(noted);
    if (hasTwoStages(this.#format)) this.keepStreamBytes(noted.bit);
    else this.#phraseBits(noted);
  }

  /** Brings into the window the bytes of the LZW stream from this bit of it on. */
  keepStreamBytes(bit: number): void {
    const kept = this.#symbols.at(-1)?.position ?? -1;
    this.#recentSymbols.list()
      .filter(({ position }) => position > kept && position >= Math.floor(bit / 8))
      .forEach((noted) => this.#keepSymbol(noted));
  }

  forgetRecent(): void {
    this.#recentSymbols.clear();
  }

  /** Bits of the file that were read lately, or asked for before. */
  fileBits(start: number, width: number): PlacedBits {
    const places = placesOf(start, width, this.#format.bitOrder);
    const bits = places.flatMap((place) => {
      const byte = this.#fileBytes.get(place.offset) ?? this.#history.byteAt(place.offset);
      this.#fileBytes.set(place.offset, byte);
      return bitNumbers(place).map((bit) => byte >> bit & 1);
    });
    return { bits: bits.join(""), places };
  }

  window(): StepLists {
    return this.#steps(this.#symbols, this.#phrases);
  }

  /** The last steps, less those in the window. */
  ending(): StepLists {
    const after = <Step extends Noted>(kept: Step[], recent: Recent<Step>): Step[] =>
      recent.list().filter(({ position }) => position > (kept.at(-1)?.position ?? -1));
    return this.#steps(
      after(this.#symbols, this.#recentSymbols),
      after(this.#phrases, this.#recentPhrases),
    );
  }

  fileBytes(): { offset: number; value: number }[] {
    return Array.from(this.#fileBytes, ([offset, value]) => ({ offset, value }))
      .sort((a, b) => a.offset - b.offset);
  }

  #keepSymbol(noted: NotedSymbol): void {
    this.#symbols.push(noted);
    this.fileBits(noted.bit, noted.width);
  }

  #steps(symbols: NotedSymbol[], phrases: NotedPhrase[]): StepLists {
    return {
      symbols: symbols.map(({ position, symbol, repeat, bit, width }): SymbolStep => (
        { position, symbol, repeat, ...this.fileBits(bit, width) }
      )),
      phrases: phrases.map((noted) => this.#phraseStep(noted)),
    };
  }

  #phraseBits({ phrase, bit, width }: NotedPhrase): PlacedBits {
    if (!hasTwoStages(this.#format)) {
      return this.fileBits(bit, width + (writesPairs(this.#format) ? 8 : 0));
    }
    return {
      bits: lowBitFirst(phrase.code, width),
      places: placesOf(bit, width, this.#format.bitOrder),
    };
  }

  #phraseStep(noted: NotedPhrase): PhraseStep {
    const { position, phrase, width, adds, then } = noted;
    const isPair = writesPairs(this.#format);
    return {
      position,
      ...textOf(phrase),
      code: isPair ? phrase.parent!.code : phrase.code,
      width,
      symbol: isPair ? phrase.last : undefined,
      ...this.#phraseBits(noted),
      adds: adds && { code: adds.code, ...textOf(adds), last: adds.last },
      then,
    };
  }
}
