import type { Format } from "../formats/format.ts";
import { bytesOfPhrase, type Phrase } from "../formats/reference/phrase.ts";
import { lowBitFirst } from "../formats/reference/show.ts";
import type { PhraseStep, PhraseText, PlacedBits, StepLists, SymbolStep } from "./explanation.ts";
import type { RecentBytes } from "./recent_bytes.ts";
import { bitNumbers, placesOf } from "./places.ts";
import { RecentItems } from "./recent_items.ts";
import { hasTwoStages, writesPairs } from "./traits.ts";

const ENDING_STEPS = 8;
const PREVIEW_BYTES = 24;

/** The few numbers kept for every step. Its bits and text are worked out only if it is shown. */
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

/** Caches each phrase's first `PREVIEW_BYTES` bytes, which can be 65,000 parents away. */
const previews = new WeakMap<Phrase, Phrase>();

function textOf(phrase: Phrase): PhraseText {
  let preview = phrase;
  while (preview.length > PREVIEW_BYTES) preview = previews.get(preview) ?? preview.parent!;
  previews.set(phrase, preview);
  return { length: phrase.length, bytes: [...bytesOfPhrase(preview)] };
}

/** Keeps the window's steps, the last few steps read, and the bytes of the file that hold them. */
export class StepLog {
  readonly #format: Format;
  readonly #recentBytes: RecentBytes;
  readonly #fileBytes = new Map<number, number>();
  readonly #symbols: NotedSymbol[] = [];
  readonly #phrases: NotedPhrase[] = [];
  readonly #recentSymbols: RecentItems<NotedSymbol>;
  readonly #recentPhrases = new RecentItems<NotedPhrase>(ENDING_STEPS);

  constructor(format: Format, recentBytes: RecentBytes) {
    this.#format = format;
    this.#recentBytes = recentBytes;
    // With two stages, keep the bytes of the last phrases: each 12-bit code takes 1.5 bytes,
    // and up to two more bytes may have been read since.
    this.#recentSymbols = new RecentItems(
      hasTwoStages(format) ? ENDING_STEPS * 1.5 + 3 : ENDING_STEPS,
    );
  }

  addSymbol(noted: NotedSymbol, inWindow: boolean): void {
    this.#recentSymbols.add(noted);
    if (inWindow) this.#keepSymbol(noted);
  }

  addPhrase(noted: NotedPhrase, inWindow: boolean): void {
    this.#recentPhrases.add(noted);
    if (!inWindow) return;
    this.#phrases.push(noted);
    if (hasTwoStages(this.#format)) this.keepLzwStreamBytes(noted.bit);
    else this.#phraseBits(noted); // Saves its bytes while `recentBytes` still has them.
  }

  /** Adds to the window the bytes of the LZW stream that have been read, from its bit `bit` on. */
  keepLzwStreamBytes(bit: number): void {
    const kept = this.#symbols.at(-1)?.position ?? -1;
    this.#recentSymbols.list()
      .filter(({ position }) => position > kept && position >= Math.floor(bit / 8))
      .forEach((noted) => this.#keepSymbol(noted));
  }

  forgetRecent(): void {
    this.#recentSymbols.clear();
  }

  /** Looks up bits of the file, and saves their bytes. They must be recent, or saved already. */
  fileBits(start: number, width: number): PlacedBits {
    const places = placesOf(start, width, this.#format.bitOrder);
    const bits = places.flatMap((place) => {
      const byte = this.#fileBytes.get(place.offset) ?? this.#recentBytes.byteAt(place.offset);
      this.#fileBytes.set(place.offset, byte);
      return bitNumbers(place).map((bit) => byte >> bit & 1);
    });
    return { bits: bits.join(""), places };
  }

  window(): StepLists {
    return this.#steps(this.#symbols, this.#phrases);
  }

  /** The last steps read, without those that are in the window. */
  ending(): StepLists {
    const after = <Step extends Noted>(kept: Step[], recent: RecentItems<Step>): Step[] =>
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
