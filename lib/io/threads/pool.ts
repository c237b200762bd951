import { Kernel, kernelMemory, kernelModule, MEMORY_SIZE } from "../../coding/kernels/kernel.ts";
import { Refusal } from "../failure.ts";
import type { Helper } from "../source.ts";
import {
  type Board,
  type Briefing,
  createBoard,
  doNextJob,
  type ErrandMessage,
  type ExportsOf,
  sharedNumbers,
  WORKER_SOURCE,
} from "./board.ts";
import { hasRoomForWorkers } from "./limits.ts";

/** Patience is counted in short waits, so that a process that was suspended loses only one. */
const WAIT_MS = 100;

export interface PoolOptions {
  /** The workers' program. */
  source?: string;
  /** How long a job may take before its worker is given up for dead. */
  patienceMs?: number;
}

/**
 * Starts a worker, and briefs it. Undefined if that fails. Its program is given as text,
 * because a worker that is started from a file needs --allow-read.
 */
function startWorker(source: string, briefing: Briefing): Worker | undefined {
  try {
    const url = `data:text/javascript,${encodeURIComponent(source)}`;
    const worker = new Worker(url, { type: "module" });
    // Left alone, a worker's error would end the program. One that matters shows in shared memory.
    worker.onerror = (event) => event.preventDefault();
    worker.postMessage(briefing);
    return worker;
  } catch {
    return undefined;
  }
}

function unlessOutOfMemory<Result>(allocate: () => Result): Result | undefined {
  try {
    return allocate();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Enough slots that no thread runs out of jobs while the main one reads, writes or does a job. */
function slotsFor(threads: number): number {
  return threads === 1 ? 1 : 2 * threads + 1;
}

/**
 * Threads that run kernels. The main thread is one of them: it does jobs while it waits for one, so
 * a worker that is slow to start, or never does, costs only time.
 */
export class Pool implements Helper {
  /** The most threads that it will use, the main one included. */
  readonly limit: number;
  /** How many have been started, the main one included. */
  threads = 1;
  readonly #options: PoolOptions;
  readonly #board: Board;
  readonly #memories: WebAssembly.Memory[] = [];
  readonly #kernels: Kernel<unknown>[] = [];
  readonly #exports: unknown[][] = [];
  readonly #workers: { worker: Worker; errandsSent: Int32Array }[] = [];
  /** The slots whose jobs have been posted and not yet collected. */
  readonly #busy = new Set<number>();
  #isOutOfRoom = false;
  #hasKernel: boolean | undefined;

  constructor(limit: number, options: PoolOptions = {}) {
    this.limit = limit;
    this.#options = options;
    this.#board = createBoard(slotsFor(limit));
  }

  /** How many have finished starting, the main one included. */
  get running(): number {
    return 1 + Atomics.load(this.#board.started, 0);
  }

  /** The lowest slot that has no job, of those that the running threads need. */
  freeSlot(): number | undefined {
    for (let slot = 0; slot < slotsFor(this.running); slot++) {
      if (!this.#busy.has(slot)) return slot;
    }
  }

  /** Whether there is memory for the first slot. If not, the pool can do no job. */
  hasKernel(): boolean {
    this.#hasKernel ??= unlessOutOfMemory(() => this.kernelAt(0)) !== undefined;
    return this.#hasKernel;
  }

  kernelAt<Exports>(slot: number): Kernel<Exports> {
    return (this.#kernels[slot] ??= new Kernel(this.#memoryAt(slot))) as Kernel<Exports>;
  }

  get mayStartThread(): boolean {
    return this.threads < this.limit && !this.#isOutOfRoom;
  }

  /** If a thread cannot be started, the others do its share, and no more are tried. */
  startThread(): void {
    // Workers that are still starting have yet to take what they need.
    const starting = this.threads + 1 - this.running;
    const newMemories = this.#board.slots.length - this.#memories.length;
    const briefing = hasRoomForWorkers(starting, newMemories * MEMORY_SIZE) && this.#briefing();
    const worker = briefing && startWorker(this.#options.source ?? WORKER_SOURCE, briefing);
    if (worker) {
      this.threads++;
      this.#workers.push({ worker, errandsSent: briefing.errandsSent });
    } else {
      this.#isOutOfRoom = true;
    }
  }

  sendErrand<Data>(errand: (data: Data) => boolean, data: Data): void {
    const [first] = this.#workers;
    if (!first) return;
    first.worker.postMessage({ source: `${errand}`, data } satisfies ErrandMessage);
    Atomics.add(first.errandsSent, 0, 1);
    this.wake();
  }

  wake(workers = Infinity): void {
    Atomics.add(this.#board.bell, 0, 1);
    Atomics.notify(this.#board.bell, 0, workers);
  }

  /** Asks for a call of the function `name` of the slot's kernel. */
  post(slot: number, name: string, length: number, extra: number): void {
    const board = this.#board;
    const { exports } = this.kernelAt<Record<string, unknown>>(slot);
    board.functions[slot] = this.#exportsOf(slot).indexOf(exports[name]);
    board.lengths[slot] = length;
    board.extras[slot] = extra;
    board.outcomes[slot] = 0;
    board.slots[board.posted[0] % board.slots.length] = slot;
    this.#busy.add(slot);
    Atomics.add(board.posted, 0, 1);
    this.wake(1);
  }

  get hasUntakenJob(): boolean {
    return Atomics.load(this.#board.taken, 0) !== this.#board.posted[0];
  }

  isDone(slot: number): boolean {
    return Atomics.load(this.#board.outcomes, slot) !== 0;
  }

  /** Waits for the slot's job, frees the slot, and returns the job's result. */
  collect(slot: number): number {
    const { outcomes, results } = this.#board;
    while (!this.isDone(slot) && this.hasUntakenJob) doNextJob(this.#board, this.#exportsOf);
    const { patienceMs = 30_000 } = this.#options;
    for (let waited = 0; !this.isDone(slot) && waited < patienceMs; waited += WAIT_MS) {
      Atomics.wait(outcomes, slot, 0, WAIT_MS);
    }
    if (this.isDone(slot)) this.#busy.delete(slot);
    if (outcomes[slot] !== 1) throw new Refusal("a thread failed; try again with -T 1");
    return results[slot];
  }

  /** Waits for any jobs that a run left behind when it failed. */
  drain(): void {
    for (const slot of this.#busy) this.collect(slot);
  }

  close(): void {
    for (const { worker } of this.#workers) worker.terminate();
  }

  /** Undefined if there is no memory for the slots. */
  #briefing(): Briefing | undefined {
    const { length } = this.#memories;
    const briefing = unlessOutOfMemory(() => ({
      board: this.#board,
      module: kernelModule(true),
      memories: Array.from(this.#board.slots, (_, slot) => this.#memoryAt(slot)),
      errandsSent: sharedNumbers(1),
    }));
    // The threads that go on may need what was allocated for this one.
    if (!briefing) this.#memories.length = length;
    return briefing;
  }

  #memoryAt(slot: number): WebAssembly.Memory {
    // Copies to and from shared memory are slower, so a lone thread does without it.
    return this.#memories[slot] ??= kernelMemory(this.limit > 1);
  }

  readonly #exportsOf: ExportsOf = (slot) =>
    this.#exports[slot] ??= Object.values(this.kernelAt(slot).exports);
}
