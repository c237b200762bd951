// Keeps a program that runs away again and again from using up the grader's time.

/** The verdicts that are slow to reach. */
export type Runaway = "timeout" | "memory-limit";

const RUNAWAYS_WITH_NO_ANSWER = 3;
const RUNAWAYS_IN_A_ROW = 6;
const TIMEOUTS_AT_FULL_LIMIT = 2;
const MARGIN = 10;

/** How one program has behaved so far in one direction. */
export class Runaways {
  #timeouts = 0;
  /** The runaways since the last run that ended, by the category of their cases. */
  readonly #inARow = new Map<string, Runaway[]>();
  readonly #ended: { size: number; seconds: number }[] = [];

  /**
   * The verdict of a category's remaining cases, once they are not worth running. A program that
   * hangs on small inputs may still manage text, so each category gets its own chances.
   */
  givenUpOn(category: string): Runaway | undefined {
    return this.#ended.length === 0
      ? [...this.#inARow.values()].flat()[RUNAWAYS_WITH_NO_ANSWER - 1]
      : this.#inARow.get(category)?.[RUNAWAYS_IN_A_ROW - 1];
  }

  /** Whether the program has timed out so often that it no longer gets the full limit. */
  get isWornOut(): boolean {
    return this.#timeouts >= TIMEOUTS_AT_FULL_LIMIT;
  }

  /** Ten times what the program's finished runs suggest for this size; undefined if none has. */
  ampleSeconds(size: number): number | undefined {
    if (this.#ended.length === 0) return undefined;
    const bySize = this.#ended.toSorted((a, b) => a.size - b.size);
    const larger = bySize.findIndex((run) => run.size >= size);
    const like = larger < 0 ? bySize : bySize.slice(0, larger + 1);
    const slowest = Math.max(...like.map(({ seconds }) => seconds));
    return MARGIN * slowest * Math.max(1, size / (like.at(-1)!.size || 1));
  }

  ranAway(category: string, verdict: Runaway): void {
    if (verdict === "timeout") this.#timeouts++;
    this.#inARow.set(category, [...this.#inARow.get(category) ?? [], verdict]);
  }

  ended(category: string, size: number, seconds: number): void {
    this.#inARow.delete(category);
    this.#ended.push({ size, seconds });
  }
}
