import { BASE64, MEMORY_FLAGS_OFFSET, PAGES } from "./binary.ts";

/** The most that a kernel takes in one call. */
export const PIECE_SIZE = 512 << 10;

/** The bytes of one kernel's memory. Few of them are ever touched. */
export const MEMORY_SIZE: number = PAGES << 16;

/** Cuts bytes into pieces that a kernel can take. */
export function* pieces(bytes: Uint8Array): Generator<Uint8Array, void> {
  for (let at = 0; at < bytes.length; at += PIECE_SIZE) yield bytes.subarray(at, at + PIECE_SIZE);
}

/** A constant that a kernel exports; most are addresses. */
export interface Constant {
  readonly value: number;
}

const SHARED_FLAG = 2;
const MAX_IDLE = 4;
const modules = new Map<boolean, WebAssembly.Module>();
const idle: Kernel<unknown>[] = [];
const owners = new WeakMap<ArrayBufferLike, Kernel<unknown>>();
let staging: Uint8Array | undefined;

function compile(isShared: boolean): WebAssembly.Module {
  // The built-in saves 2 ms of start-up, but Node 20 and older browsers lack it.
  const { fromBase64 } = Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
  const binary = fromBase64?.(BASE64) ??
    Uint8Array.from(atob(BASE64), (char) => char.charCodeAt(0));
  if (isShared) binary[MEMORY_FLAGS_OFFSET] |= SHARED_FLAG;
  return new WebAssembly.Module(binary);
}

/** The kernels' code, for memories that threads share or for ordinary ones. */
export function kernelModule(isShared: boolean): WebAssembly.Module {
  if (!modules.has(isShared)) modules.set(isShared, compile(isShared));
  return modules.get(isShared)!;
}

export function kernelMemory(shared: boolean): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: PAGES, maximum: PAGES, shared });
}

export function isShared(bytes: Uint8Array): boolean {
  return !(bytes.buffer instanceof ArrayBuffer);
}

/** An instance of the WebAssembly module, with a memory of its own. */
export class Kernel<Exports> {
  readonly exports: Exports & { INBOX: Constant; OUTBOX: Constant };
  readonly memory: Uint8Array;
  readonly inbox: Uint8Array;
  readonly #outbox: number;

  constructor(memory: WebAssembly.Memory = kernelMemory(false)) {
    this.memory = new Uint8Array(memory.buffer);
    const instance = new WebAssembly.Instance(kernelModule(isShared(this.memory)), {
      env: { memory },
    });
    this.exports = instance.exports as typeof this.exports;
    this.inbox = this.memory.subarray(this.exports.INBOX.value);
    this.#outbox = this.exports.OUTBOX.value;
    owners.set(memory.buffer, this);
  }

  /** A kernel that was released, or else a new one, which costs more than a small input does. */
  static borrow<Exports>(): Kernel<Exports> {
    return (idle.pop() ?? new Kernel()) as Kernel<Exports>;
  }

  /** The kernel in whose memory these bytes lie, if any. It can work on them without a copy. */
  static holding<Exports>(bytes: Uint8Array): Kernel<Exports> | undefined {
    return owners.get(bytes.buffer) as Kernel<Exports> | undefined;
  }

  /** Puts a piece in the inbox, `skip` bytes in, unless it is there already. Returns its length. */
  load(piece: Uint8Array, skip = 0): number {
    const address = this.inbox.byteOffset + skip;
    if (piece.buffer === this.memory.buffer && piece.byteOffset === address) return piece.length;
    if (isShared(this.memory) && (address - piece.byteOffset) % 8 !== 0) {
      // V8 copies into shared memory byte by byte, unless both sides are aligned alike.
      const aligned = (staging ??= new Uint8Array(PIECE_SIZE + 8)).subarray(address % 8);
      aligned.set(piece);
      piece = aligned.subarray(0, piece.length);
    }
    this.memory.set(piece, address);
    return piece.length;
  }

  /** The outbox, from `start` up to `end`. It is valid until the next call of the kernel. */
  output(end: number, start = 0): Uint8Array {
    return this.memory.subarray(this.#outbox + start, this.#outbox + end);
  }

  bytes(address: Constant, length: number): Uint8Array {
    return this.memory.subarray(address.value, address.value + length);
  }

  words(address: Constant, length: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, address.value, length);
  }

  /** Hands a borrowed kernel on to a later coder. */
  release(): void {
    if (idle.length < MAX_IDLE) idle.push(this);
  }
}
