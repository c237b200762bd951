// Keeps a program that times out again and again from using up the grader's time.

const TIMEOUTS_WITH_NO_ANSWER = 3;
const TIMEOUTS_IN_A_ROW = 6;
const TIMEOUTS_BEFORE_HASTE = 2;
const SLOWEST_FACTOR = 10;
const LEAST_SECONDS = 1;

/** For one program in one direction. Times are those of a small input. */
export class Patience {
  #timeouts = 0;
  #inARow = 0;
  /** Of the runs that ended; undefined if none has. */
  #slowest: number | undefined;

  constructor(private readonly fullSeconds: number) {}

  get isExhausted(): boolean {
    const allowed = this.#slowest === undefined ? TIMEOUTS_WITH_NO_ANSWER : TIMEOUTS_IN_A_ROW;
    return this.#inARow >= allowed;
  }

  /** A limit that this program's own finished runs come nowhere near. */
  get hastySeconds(): number {
    const ample = Math.max(LEAST_SECONDS, SLOWEST_FACTOR * (this.#slowest ?? Infinity));
    return Math.min(this.fullSeconds, ample);
  }

  get seconds(): number {
    return this.#timeouts < TIMEOUTS_BEFORE_HASTE ? this.fullSeconds : this.hastySeconds;
  }

  timedOut(): void {
    this.#timeouts++;
    this.#inARow++;
  }

  ended(seconds: number): void {
    this.#inARow = 0;
    this.#slowest = Math.max(this.#slowest ?? 0, seconds);
  }
}
