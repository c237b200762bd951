import { EOF } from "../coding/adaptive_model.ts";
import type { Codes } from "../coding/huffman_tree.ts";
import type { Format } from "../formats/format.ts";
import type { Field, Observer } from "../formats/reference/observer.ts";
import type { Phrase } from "../formats/reference/phrase.ts";
import { Reader } from "../formats/reference/reader.ts";
import type { Milestone, StepWindow, Trailer } from "./explanation.ts";
import { RecentBytes } from "./recent_bytes.ts";
import { PhraseCounter } from "./phrase_counter.ts";
import { placesOf } from "./places.ts";
import { type NotedPhrase, type NotedSymbol, StepLog } from "./step_log.ts";
import { hasTwoStages } from "./traits.ts";

const MOST_MILESTONES = 24;

/** What is kept of a stream. A file can hold several streams, but only one is shown. */
export interface StreamRecord {
  number: number;
  header: Field[];
  entries: Map<number, { offset: number; value: number | string }>;
  codes?: Codes;
  trailers: Trailer[];
}

function newStream(number: number): StreamRecord {
  return { number, header: [], entries: new Map(), trailers: [] };
}

/** Watches a reference decoder. It keeps totals for the whole file, and a window of its steps. */
export class Recorder implements Observer {
  readonly reader: Reader;
  readonly log: StepLog;
  stream: StreamRecord = newStream(1);
  streamCount = 1;
  /** How many bytes of the original have been decoded. */
  position = 0;
  payloadBits = 0;
  readonly byteCounts: number[] = new Array<number>(256).fill(0);
  readonly symbolCounts: number[] = new Array<number>(EOF + 1).fill(0);
  readonly dictionary = { codes: 0, resets: 0, milestones: [] as Milestone[], moreMilestones: 0 };
  /** Set at the window's first step: its position, and `symbolCounts` as they stood before it. */
  windowStart: { position: number; counts: number[] } | undefined;
  /** The position of the first step after the window, once that has been read. */
  windowEnd: number | undefined;

  readonly #hasTwoStages: boolean;
  readonly #window: Required<StepWindow>;
  readonly #phraseCounter = new PhraseCounter(this.byteCounts);
  #stepsListed = 0;
  #lzwStreamBytes = 0;
  #lastPhraseEnd = 0;
  #lastSymbol: NotedSymbol | undefined;
  #lastPhrase: NotedPhrase | undefined;

  constructor(format: Format, chunks: Iterable<Uint8Array>, window: StepWindow) {
    const recentBytes = new RecentBytes();
    this.reader = new Reader(recentBytes.watch(chunks), this);
    this.log = new StepLog(format, recentBytes);
    this.#hasTwoStages = hasTwoStages(format);
    this.#window = { ...window, from: window.from ?? 0, fromOffset: window.fromOffset ?? 0 };
  }

  /** The stream that is being read, if it is the one shown. */
  get #shown(): StreamRecord | undefined {
    return this.stream.number === this.streamCount ? this.stream : undefined;
  }

  joined(): void {
    this.streamCount++;
    this.log.forgetRecent();
    if (this.windowStart) this.windowEnd ??= this.position;
    else this.stream = newStream(this.streamCount);
  }

  field(field: Field): void {
    this.#shown?.header.push(field);
  }

  entry(byte: number, offset: number, value: number | string): void {
    if (value !== 0) this.#shown?.entries.set(byte, { offset, value });
  }

  codes(codes: Codes): void {
    if (this.#shown) this.stream.codes = codes;
  }

  symbol(symbol: number, bit: number, width: number): void {
    const position = this.#hasTwoStages ? this.#lzwStreamBytes++ : this.position;
    this.#lastSymbol = { position, symbol, bit, width, repeat: undefined };
    // A code of no bits stands for a run of one byte. `output` logs it, once the length is known.
    if (width > 0) {
      this.log.addSymbol(this.#lastSymbol, !this.#hasTwoStages && this.#admitToWindow(1));
    }
    this.symbolCounts[symbol]++;
    this.payloadBits += width;
  }

  output(byte: number, times: number): void {
    if (this.#lastSymbol!.width === 0) {
      this.log.addSymbol({ ...this.#lastSymbol!, repeat: times }, this.#admitToWindow(times));
    }
    this.byteCounts[byte] += times;
    this.position += times;
  }

  phrase(phrase: Phrase, bit: number, width: number): void {
    const inWindow = this.#admitToWindow(phrase.length);
    if (this.#lastPhrase && this.#lastPhrase.width !== width) {
      this.#milestone("width", Math.floor(bit / 8), width);
    }
    const { position } = this;
    this.#lastPhraseEnd = this.reader.position;
    this.#lastPhrase = { position, phrase, bit, width, adds: undefined, then: undefined };
    this.log.addPhrase(this.#lastPhrase, inWindow);
    this.#phraseCounter.use(phrase);
    this.dictionary.codes++;
    this.position += phrase.length;
    if (!this.#hasTwoStages) this.payloadBits += this.reader.position - bit;
  }

  define(phrase: Phrase): void {
    this.#phraseCounter.define(phrase);
    if (this.#lastPhrase) this.#lastPhrase.adds = phrase;
  }

  full(outcome: "reset" | "freeze"): void {
    this.#lastPhrase!.then = outcome;
    this.#milestone(outcome, Math.floor(this.#lastPhraseEnd / 8));
    if (outcome === "freeze") return;
    this.dictionary.resets++;
    this.#phraseCounter.flush();
  }

  stop(bit: number, width: number, byteWidth: number): void {
    this.payloadBits += width + byteWidth;
    const placed = this.log.fileBits(bit, width + byteWidth);
    this.stream.trailers.push({ kind: "stop", within: "file", ...placed });
  }

  padding(bit: number, bits: string, within: Trailer["within"]): void {
    if (!this.#shown) return;
    const inFile = within === "file";
    if (!inFile && this.windowEnd === undefined && (this.windowStart || bit === 0)) {
      this.log.keepLzwStreamBytes(bit);
    }
    const placed = inFile
      ? this.log.fileBits(bit, bits.length)
      : { bits, places: placesOf(bit, bits.length, "lsb-first") };
    this.stream.trailers.push({ kind: "padding", within, ...placed });
  }

  /** Call this after the last step, to bring `byteCounts` up to date. */
  finish(): void {
    this.#phraseCounter.flush();
  }

  /** Whether the step just read, which decodes to `length` bytes, is listed. Call once a step. */
  #admitToWindow(length: number): boolean {
    if (this.windowEnd !== undefined) return false;
    const { from, fromOffset, count } = this.#window;
    if (this.position + length <= from || this.reader.offset <= fromOffset) return false;
    this.windowStart ??= { position: this.position, counts: this.symbolCounts.slice() };
    if (this.#stepsListed++ < count) return true;
    this.windowEnd = this.position;
    return false;
  }

  #milestone(kind: Milestone["kind"], offset: number, width?: number): void {
    const { milestones } = this.dictionary;
    // A freeze happens only once, so it is listed even if it comes before the window.
    if (!this.windowStart && kind !== "freeze") return;
    if (milestones.length === MOST_MILESTONES) this.dictionary.moreMilestones++;
    else milestones.push({ kind, position: this.position, offset, width });
  }
}
