import { digest } from "../coding/checksums.ts";
import { PIECE_SIZE } from "../coding/kernels/kernel.ts";
import { Refusal, whenReady } from "./failure.ts";
import { checkForSignals, mayBlock, SIGNAL_CHECK_MS } from "./interrupt.ts";
import { LARGE_PIPE_SIZE } from "./libc.ts";

/** A thread that runs errands for a source, between its jobs. It may be late, or never start. */
export interface Helper {
  /**
   * Has `errand` called before each job and after each `wake`, until it returns false. It is sent
   * as text, so it may use nothing but `data` and JavaScript's globals.
   */
  sendErrand<Data>(errand: (data: Data) => boolean, data: Data): void;
  wake(): void;
}

/** What the reader would like of one read. A source may ignore it. */
export interface ReadHint {
  /** Where the bytes are wanted. Reading them straight there saves a copy. */
  readonly buffer: Uint8Array;
  /** Whether output is waiting. If the input has paused, the best answer is then an empty chunk. */
  readonly isUrgent: boolean;
  /** Set once the work has been found large enough for another thread. */
  readonly helper?: Helper;
}

/** Gives the next chunk, which is valid until the next call, or nothing at the end. */
export type Chunks = (hint?: ReadHint) => Promise<Uint8Array | undefined>;

/** Puts some bytes in the buffer and says how many; null or 0 at the end. */
export type ReadInto = (buffer: Uint8Array) => number | null | Promise<number | null>;

/** An open file, or stdin. */
export interface Readable {
  read(buffer: Uint8Array): Promise<number | null>;
  readSync(buffer: Uint8Array): number | null;
  /** Waits up to `ms` until a read would not block. Undefined where that cannot be known. */
  waitForInput?(ms: number): boolean | undefined;
}

/** Where a codec's input comes from. */
export interface Source {
  read: Chunks;
  /** Starts again, once all has been read. Only a source opened for two passes can. */
  rewind?(): void;
  close?(): void;
  /** Whether the next read may have to wait for another program, or for a person. */
  mayPause?(): boolean;
  /** Whether each pass reads the file itself, and so would see output that is appended to it. */
  readonly isLive?: boolean;
  /** The size of its file, where that is known. */
  readonly size?: number;
}

/** No read of a pipe gives more than this. */
export const BLOCK_SIZE = LARGE_PIPE_SIZE;

/** Input that gives nothing for this long has paused. */
export const PAUSE_MS = 5;

/**
 * A buffer to read into. A large array starts 16 bytes into a page, and at just that distance from
 * the system's own pages AMD's Zen 3 copies three times as slowly.
 */
function readBuffer(size: number): Uint8Array {
  return new Uint8Array(size + 48).subarray(48);
}

/** Blocking reads cost less than others, and are used unless they would keep a signal waiting. */
export function readerOf(file: Readable): ReadInto {
  return (buffer) => mayBlock() ? file.readSync(buffer) : file.read(buffer);
}

/** Reads until the buffer is full or the input ends, and returns the part filled. */
export async function fill(
  readInto: ReadInto,
  buffer: Uint8Array,
  length = 0,
): Promise<Uint8Array> {
  while (length < buffer.length) {
    const count = await whenReady(() => readInto(buffer.subarray(length)));
    if (!count) break;
    length += count;
  }
  return buffer.subarray(0, length);
}

let nextTick: Promise<undefined> | undefined;

/** Resolves within PAUSE_MS. Callers share a timer, since one each costs as much as their reads. */
function tick(): Promise<undefined> {
  return nextTick ??= new Promise((resolve) =>
    setTimeout(() => resolve(nextTick = undefined), PAUSE_MS)
  );
}

/** The promise's value, or undefined if it takes longer than a pause. */
function unlessPaused<Value>(promise: Promise<Value>): Promise<Value | undefined> {
  return Promise.race([promise, tick().then(tick)]);
}

/**
 * Chunks as they arrive, so that a slow pipe is not kept waiting. They follow `head`. Once a pipe
 * is decoded on several threads, `readAhead` takes over, unless the file can `waitForInput`.
 *
 * Asking what kind of file stdin is would mean loading `node:fs`. So input counts as a regular file,
 * which never pauses, from a read that gives more than a pipe can hold until one that comes short.
 */
export function arriving(
  file: Readable,
  head?: Uint8Array,
  readAhead?: (helper: Helper, otherwise: Chunks, isIdle: () => boolean) => Chunks,
): Source {
  const own = readBuffer(BLOCK_SIZE + 4096);
  let isSteady = false;
  let isFirst = true;
  let unsteadyReads = 0;
  let pending: Promise<number | null> | undefined;
  const chunkOf = (buffer: Uint8Array, count: number | null): Uint8Array | undefined => {
    isSteady = count === buffer.length && (isSteady || count > BLOCK_SIZE);
    isFirst = false;
    if (!isSteady) unsteadyReads++;
    return count ? buffer.subarray(0, count) : undefined;
  };
  const readHere: Chunks = async (hint) => {
    let mayReadNow = !pending && (isSteady || mayBlock() && !hint?.isUrgent);
    while (!pending && !mayReadNow) {
      const isReady = file.waitForInput?.(hint?.isUrgent ? PAUSE_MS : SIGNAL_CHECK_MS);
      if (isReady === undefined) break;
      if (!isReady && hint?.isUrgent) return own.subarray(0, 0);
      await checkForSignals();
      mayReadNow = isReady;
    }
    if (mayReadNow) {
      const buffer = isFirst ? own : hint?.buffer ?? own.subarray(0, PIECE_SIZE);
      return chunkOf(buffer, await whenReady(() => file.readSync(buffer)));
    }
    // This read may outlast the call, so it cannot use the hint's buffer.
    pending ??= whenReady(() => file.read(own));
    const count = await (hint?.isUrgent ? unlessPaused(pending) : pending);
    if (count === undefined) return own.subarray(0, 0);
    pending = undefined;
    return chunkOf(own, count);
  };
  let readElsewhere: Chunks | undefined;
  const read: Chunks = (hint) => {
    // A regular file has one short read too, at its end.
    if (hint?.helper && unsteadyReads > 1) {
      readElsewhere ??= file.waitForInput?.(0) === undefined
        ? readAhead?.(hint.helper, readHere, () => !pending)
        : readHere;
    }
    return (readElsewhere ?? readHere)(hint);
  };
  return { read: head ? after(head, read) : read, mayPause: () => !isSteady };
}

/** `head` as one chunk, then the chunks of `rest`. */
export function after(head: Uint8Array, rest?: Chunks): Chunks {
  let isGiven = head.length === 0;
  return (hint) => {
    if (isGiven) return rest?.(hint) ?? Promise.resolve(undefined);
    isGiven = true;
    return Promise.resolve(head);
  };
}

/** Chunks of PIECE_SIZE, so that every pass cuts the input in the same places. */
export function wholePieces(readInto: ReadInto): Chunks {
  const own = readBuffer(PIECE_SIZE);
  let hasEnded = false;
  return async (hint) => {
    if (hasEnded) return undefined;
    const piece = await fill(readInto, hint?.buffer.length === PIECE_SIZE ? hint.buffer : own);
    hasEnded = piece.length < PIECE_SIZE;
    return piece.length > 0 ? piece : undefined;
  };
}

export function fileChanged(): Refusal {
  return new Refusal("the file changed between the two passes over it");
}

/**
 * A file that is read more than once. A later pass fails unless it reads the same bytes as the first.
 * `head` is the file's first block, if that has been read already.
 */
export function rereading(
  firstPass: ReadInto,
  restart: (length: number) => ReadInto,
  head: Uint8Array = new Uint8Array(0),
): Source {
  let chunks = after(head, wholePieces(firstPass));
  const unread = { length: 0, digest: BigInt(Math.floor(Math.random() * 2 ** 53)) };
  let pass = unread;
  let first: typeof pass | undefined;
  return {
    isLive: true,
    async read(hint): Promise<Uint8Array | undefined> {
      const chunk = await chunks(hint);
      if (chunk) pass = { length: pass.length + chunk.length, digest: digest(chunk, pass.digest) };
      if (first && (chunk ? pass.length > first.length : pass.digest !== first.digest)) {
        throw fileChanged();
      }
      return chunk;
    },
    rewind(): void {
      first ??= pass;
      pass = unread;
      chunks = wholePieces(restart(first.length));
    },
  };
}
