/** The most that a kernel takes in one call. */
export const PIECE_SIZE = 256 << 10;

/** Cuts bytes into pieces that a kernel can take. */
export function* pieces(bytes: Uint8Array): Generator<Uint8Array, void> {
  for (let at = 0; at < bytes.length; at += PIECE_SIZE) yield bytes.subarray(at, at + PIECE_SIZE);
}

/** A constant that a kernel exports; most are addresses. */
export interface Constant {
  readonly value: number;
}

interface Buffers {
  memory: WebAssembly.Memory;
  INBOX: Constant;
  OUTBOX: Constant;
}

const MAX_IDLE = 4;
const compiled = new Map<string, { module: WebAssembly.Module; idle: Buffers[] }>();

function compile(base64: string): WebAssembly.Module {
  // The built-in saves 2 ms of start-up, but Node 20 and older browsers lack it.
  const { fromBase64 } = Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
  return new WebAssembly.Module(
    fromBase64?.(base64) ?? Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)),
  );
}

/** One coder's own instance of a WebAssembly module. */
export class Kernel<Exports> {
  readonly exports: Exports & Buffers;
  readonly memory: Uint8Array;
  readonly #idle: Buffers[];

  constructor(base64: string) {
    if (!compiled.has(base64)) compiled.set(base64, { module: compile(base64), idle: [] });
    const { module, idle } = compiled.get(base64)!;
    this.#idle = idle;
    this.exports = (this.#idle.pop() ?? new WebAssembly.Instance(module).exports) as
      & Exports
      & Buffers;
    this.memory = new Uint8Array(this.exports.memory.buffer);
  }

  /** Puts a piece in the inbox, `skip` bytes in, and returns its length. */
  load(piece: Uint8Array, skip = 0): number {
    this.memory.set(piece, this.exports.INBOX.value + skip);
    return piece.length;
  }

  /** The start of the outbox. It is valid until the next call of the kernel. */
  output(length: number): Uint8Array {
    return this.bytes(this.exports.OUTBOX, length);
  }

  bytes(address: Constant, length: number): Uint8Array {
    return this.memory.subarray(address.value, address.value + length);
  }

  words(address: Constant, length: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, address.value, length);
  }

  /** Hands the instance on to a later coder: a new one costs more than a small input does. */
  release(): void {
    if (this.#idle.length < MAX_IDLE) this.#idle.push(this.exports);
  }
}
