// The shared memory through which the main thread hands out jobs, and the code that does them.
//
// Workers are started from the text of `serve` and `doNextJob`, so those two may use nothing but
// their parameters and JavaScript's globals.

/** A job is one call of a kernel's function. Each slot has a kernel, and holds one job at a time. */
export interface Board {
  /** One number, which changes whenever there is something new to do. Idle workers wait on it. */
  readonly bell: Int32Array;
  /** One number: how many workers have finished starting. */
  readonly started: Int32Array;
  /** One number: how many jobs have been posted. */
  readonly posted: Int32Array;
  /** One number: how many of them some thread has taken. Jobs are taken in order. */
  readonly taken: Int32Array;
  /** A ring that gives each job's slot. The arrays after it have one number for each slot. */
  readonly slots: Int32Array;
  /** The function to call, as its place among the kernel's exports. */
  readonly functions: Int32Array;
  readonly lengths: Int32Array;
  readonly extras: Int32Array;
  readonly results: Int32Array;
  /** 0 until the job ends; then 1, or -1 if it threw. */
  readonly outcomes: Int32Array;
}

/** The exports of a slot's kernel, in order. */
export type ExportsOf = (slot: number) => unknown[];

/** What a worker is sent first. */
export interface Briefing {
  board: Board;
  module: WebAssembly.Module;
  memories: WebAssembly.Memory[];
  /** One number: how many errands this worker has been sent since. */
  errandsSent: Int32Array;
}

/** An errand on its way to a worker: the text of its function, and the argument. */
export interface ErrandMessage {
  source: string;
  data: unknown;
}

/** Numbers that every thread can see, for `Atomics`. */
export function sharedNumbers(count: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * count));
}

export function createBoard(slotCount: number): Board {
  return {
    bell: sharedNumbers(1),
    started: sharedNumbers(1),
    posted: sharedNumbers(1),
    taken: sharedNumbers(1),
    slots: sharedNumbers(slotCount),
    functions: sharedNumbers(slotCount),
    lengths: sharedNumbers(slotCount),
    extras: sharedNumbers(slotCount),
    results: sharedNumbers(slotCount),
    outcomes: sharedNumbers(slotCount),
  };
}

/** Does the oldest job that no thread has taken. Returns false if there is none. */
export function doNextJob(board: Board, exportsOf: ExportsOf): boolean {
  let job: number;
  do {
    job = Atomics.load(board.taken, 0);
    if (job === Atomics.load(board.posted, 0)) return false;
  } while (Atomics.compareExchange(board.taken, 0, job, job + 1) !== job);

  const slot = board.slots[job % board.slots.length];
  let outcome = -1;
  try {
    const call = exportsOf(slot)[board.functions[slot]] as (...values: number[]) => number;
    board.results[slot] = call(board.lengths[slot], board.extras[slot]);
    outcome = 1;
  } finally {
    Atomics.store(board.outcomes, slot, outcome);
    Atomics.notify(board.outcomes, slot);
  }
  return true;
}

/** It leaves its loop for the event loop only to fetch a message that it knows to be there. */
async function serve(doJob: typeof doNextJob): Promise<never> {
  const messages: unknown[] = [];
  let wake = (): void => {};
  addEventListener("message", (event) => (messages.push((event as MessageEvent).data), wake()));
  const receive = async (): Promise<unknown> => {
    if (messages.length === 0) await new Promise<void>((resolve) => wake = resolve);
    return messages.shift();
  };

  const { board, module, memories, errandsSent } = await receive() as Briefing;
  // These come first, so that a worker that cannot make them never takes a job.
  const kernels = memories.map((memory) =>
    Object.values(new WebAssembly.Instance(module, { env: { memory } }).exports)
  );
  const exportsOf: ExportsOf = (slot) => kernels[slot];
  Atomics.add(board.started, 0, 1);
  let errands: (() => boolean)[] = [];
  for (let received = 0; true;) {
    const bell = Atomics.load(board.bell, 0);
    for (; received < Atomics.load(errandsSent, 0); received++) {
      const { source, data } = await receive() as ErrandMessage;
      errands.push(new Function(`return ${source}`)().bind(undefined, data));
    }
    errands = errands.filter((errand) => errand());
    if (!doJob(board, exportsOf)) Atomics.wait(board.bell, 0, bell);
  }
}

/** A worker's whole program. A failure that matters shows on the board, so none is printed. */
export const WORKER_SOURCE = `(${serve})(${doNextJob}).catch(() => {});`;
