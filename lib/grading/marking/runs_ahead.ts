// Starts the runs of later cases early, on other cores. The cases are still judged one by one and in
// order, from the runs that the Runner has kept, so every verdict is what it would be without this.

import type { Check } from "../assignment/cases/points.ts";
import type { Examiner } from "./examiner.ts";

/** With no core to spare, only a run that takes this long may be one that just waits. */
const SLOW_MS = 150;
/** As many runs in each direction as it takes to give up on a program that always hangs. */
const LEAST_WORKERS = 3;

export class RunsAhead {
  /** The checks that have not been started, in order, for each direction. */
  readonly #queues: Set<Check>[];
  readonly #judged = new Map<Check, PromiseWithResolvers<void>>();
  readonly #scout: Examiner;
  #workers: Promise<void>[] | undefined;

  constructor(
    checks: readonly Check[],
    private readonly examiner: Examiner,
  ) {
    const { settings } = examiner;
    // A round trip runs both directions for the case's first check.
    const firsts = new Map(checks.toReversed().map((check) => [check.case, check]));
    const own = checks.filter((check) =>
      settings.judging !== "round-trip" || firsts.get(check.case) === check
    );
    this.#queues = [...Map.groupBy(own, ({ direction }) => direction).values()]
      .map((queue) => new Set(queue));
    for (const check of own) this.#judged.set(check, Promise.withResolvers());
    this.#scout = examiner.scout();
  }

  async #work(queue: Set<Check>): Promise<void> {
    for (const check of queue) {
      queue.delete(check);
      const purpose = { category: check.category, isAhead: true };
      const runs = await this.#scout.examine(check.case, check.direction, purpose);
      // After a hang, the cases that follow may be given up on.
      if (Object.values(runs).some(({ run }) => run?.breach)) {
        await this.#judged.get(check)!.promise;
      }
    }
  }

  #start(): void {
    const length = Math.max(LEAST_WORKERS, this.examiner.settings.jobs);
    // An error here would show again when the case is judged.
    this.#workers ??= Array.from({ length }, () => this.#queues).flat()
      .map((queue) => this.#work(queue).catch(() => {}));
  }

  /** Waits for the judging of `check`, and starts later cases meanwhile. */
  async beside<Result>(check: Check, judging: Promise<Result>): Promise<Result> {
    for (const queue of this.#queues) queue.delete(check);
    const { cores } = this.examiner.runner.turns;
    const timer = cores && setTimeout(() => this.#start(), cores() > 1 ? 0 : SLOW_MS);
    try {
      return await judging;
    } finally {
      clearTimeout(timer);
      this.#judged.get(check)?.resolve();
    }
  }

  async stop(): Promise<void> {
    for (const queue of this.#queues) queue.clear();
    for (const { resolve } of this.#judged.values()) resolve();
    await this.examiner.runner.dropRunsAhead(Promise.all(this.#workers ?? []));
  }
}
