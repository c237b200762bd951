// Keeps a program that runs away again and again from using up the grader's time.

/** The verdicts that are slow to reach. */
export type Runaway = "timeout" | "memory-limit";

const RUNAWAYS_WITH_NO_ANSWER = 3;
const RUNAWAYS_IN_A_ROW = 6;
const TIMEOUTS_BEFORE_HASTE = 2;
const SLOWEST_FACTOR = 10;
const LEAST_SECONDS = 1;

/** For one program in one direction. Times are those of a small input. */
export class Patience {
  #timeouts = 0;
  #inARow: Runaway[] = [];
  /** Of the runs that ended; undefined if none has. */
  #slowest: number | undefined;

  constructor(private readonly fullSeconds: number) {}

  /** The verdict of the remaining cases, once they are not worth running. */
  get givenUpOn(): Runaway | undefined {
    const allowed = this.#slowest === undefined ? RUNAWAYS_WITH_NO_ANSWER : RUNAWAYS_IN_A_ROW;
    return this.#inARow[allowed - 1];
  }

  /** A limit that this program's own finished runs come nowhere near. */
  get hastySeconds(): number {
    const ample = Math.max(LEAST_SECONDS, SLOWEST_FACTOR * (this.#slowest ?? Infinity));
    return Math.min(this.fullSeconds, ample);
  }

  get seconds(): number {
    return this.#timeouts < TIMEOUTS_BEFORE_HASTE ? this.fullSeconds : this.hastySeconds;
  }

  ranAway(verdict: Runaway): void {
    if (verdict === "timeout") this.#timeouts++;
    this.#inARow.push(verdict);
  }

  ended(seconds: number): void {
    this.#inARow = [];
    this.#slowest = Math.max(this.#slowest ?? 0, seconds);
  }
}
