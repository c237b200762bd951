// Lets several runs of one hand-in go on at once, each in a scratch area of its own.

import type { Program } from "../running/program.ts";

/** Runs that only wait need no core, but each still has a sandbox and memory. */
const MAX_WAITING_RUNS = 10;
const POLL_MS = 20;

/** Admits runs in turn, as long as a core is free. */
export class Turns {
  readonly #running = new Set<Program>();
  readonly #queue: (() => void)[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Without `cores`, no two runs overlap. */
  constructor(readonly cores?: () => number) {}

  #hasRoom(): boolean {
    if (!this.cores) return this.#running.size === 0;
    const busy = [...this.#running].filter(({ isWaiting }) => !isWaiting).length;
    return busy < this.cores() && this.#running.size - busy < MAX_WAITING_RUNS;
  }

  #admit(): void {
    clearTimeout(this.#timer);
    while (this.#queue.length > 0 && this.#hasRoom()) this.#queue.shift()!();
    if (this.#queue.length > 0) this.#timer = setTimeout(() => this.#admit(), POLL_MS);
  }

  /** Waits for a turn, and then holds it for the program that `choose` gives. */
  take(choose: () => Program): Promise<Program> {
    return new Promise((resolve, reject) => {
      this.#queue.push(() => {
        try {
          const lane = choose();
          this.#running.add(lane);
          resolve(lane);
        } catch (error) {
          reject(error);
        }
      });
      this.#admit();
    });
  }

  give(lane: Program): void {
    this.#running.delete(lane);
    // The verdict of the run that has ended may make the next one needless, so it comes first.
    clearTimeout(this.#timer);
    if (this.#queue.length > 0) this.#timer = setTimeout(() => this.#admit(), 0);
  }
}

/** A program, and as many twins of it as its overlapping runs need. */
export class Lanes {
  readonly #all: Program[];
  readonly #idle: Program[];
  readonly #pending = new Set<Promise<unknown>>();
  #generation = 0;

  constructor(private readonly program: Program, private readonly turns: Turns) {
    [this.#all, this.#idle] = [[program], [program]];
  }

  #choose(): Program {
    if (this.#idle.length > 0) return this.#idle.pop()!;
    this.#all.push(this.program.twin(`lane-${this.#all.length}`));
    return this.#all.at(-1)!;
  }

  /** Undefined if `cancel` is called before the work is done. */
  use<Result>(work: (lane: Program) => Promise<Result>): Promise<Result | undefined> {
    const generation = this.#generation;
    const done = this.turns.take(() => this.#choose()).then(async (lane) => {
      try {
        const result = generation === this.#generation ? await work(lane) : undefined;
        return generation === this.#generation ? result : undefined;
      } finally {
        this.#idle.push(lane);
        this.turns.give(lane);
        this.#pending.delete(done);
      }
    });
    this.#pending.add(done);
    return done;
  }

  /** Ends the runs that are going on or waiting for their turn. */
  async cancel(): Promise<void> {
    this.#generation++;
    const busy = this.#all.filter((lane) => !this.#idle.includes(lane));
    await Promise.all(busy.map((lane) => lane.stop()));
    await Promise.allSettled(this.#pending);
  }

  async stop(): Promise<void> {
    await this.cancel();
    await Promise.all(this.#all.map((lane) => lane.stop()));
  }
}
