// The tuned loops that the Huffman formats share: counting, packing and table decoding.

import { hexByte } from "../bits/bytes.ts";
import { CorruptError } from "../errors.ts";
import type { Block, BlockWork } from "./blocks.ts";
import type { Codes } from "./huffman_tree.ts";
import { type Constant, Kernel, pieces } from "./kernels/kernel.ts";
import type { Input, Steps } from "./steps.ts";

interface Exports {
  COUNTS: Constant;
  startCounting(): void;
  count(length: number): void;
  settleCounts(): void;
  CODE_BITS: Constant;
  CODE_LENGTHS: Constant;
  startPacking(): void;
  resumePacking(tail: number, held: number): void;
  pack(length: number): number;
  packedTail(): number;
  uncodedByte(): number;
  packBlock(length: number, leftover: number): number;
  shiftBlock(bits: number, tail: number, held: number): void;
  TREE: Constant;
  LEAF: Constant;
  DECODED: Constant;
  GAPS: Constant;
  startUnpacking(
    shortestCode: number,
    longestCode: number,
    commonFactor: number,
    symbols: number,
  ): void;
  unpack(position: number, end: number, wanted: number): number;
  unfinishedCode(): number;
  resumeAt(node: number): void;
  guessBlock(length: number, firstBit: number): number;
  guessedStart(): number;
  forgetGuess(symbols: number): void;
  unpackedBits(): number;
  settleDecoded(): void;
}

/** The kernel's counts and lengths are 32 bits wide. */
const KERNEL_RANGE = 2 ** 30;
const MAX_CODE_BYTES = 32;

/** Counts byte values, chunk by chunk. */
export class ByteCounter {
  readonly #kernel = Kernel.borrow<Exports>();
  readonly #counts = new Array<number>(256).fill(0);
  /** For each kernel in use, how many bytes it has counted that #counts still lacks. */
  readonly #unsettled = new Map<Kernel<Exports>, number>();

  constructor() {
    this.#kernel.exports.startCounting();
  }

  add(bytes: Uint8Array): void {
    for (const piece of pieces(bytes)) {
      this.#kernel.exports.count(this.#kernel.load(piece));
      this.#note(this.#kernel, piece.length);
    }
  }

  /** Counts the rest of the input, and shows each piece of it to `inspect`, in order. */
  *addAll(input: Input, inspect: (piece: Uint8Array) => void): Steps {
    yield* input.inBlocks<Exports>({
      job: "count",
      prepare: (kernel) => kernel.exports.startCounting(),
      accept: ({ kernel, bytes }) => {
        inspect(bytes);
        this.#note(kernel, bytes.length);
        return [];
      },
    });
    yield* input.each((piece) => {
      inspect(piece);
      this.add(piece);
    });
  }

  finish(): number[] {
    for (const kernel of this.#unsettled.keys()) this.#settle(kernel);
    this.#kernel.release();
    return this.#counts;
  }

  #note(kernel: Kernel<Exports>, length: number): void {
    const unsettled = (this.#unsettled.get(kernel) ?? 0) + length;
    this.#unsettled.set(kernel, unsettled);
    if (unsettled >= KERNEL_RANGE) this.#settle(kernel);
  }

  #settle(kernel: Kernel<Exports>): void {
    kernel.exports.settleCounts();
    const counts = kernel.words(kernel.exports.COUNTS, 256);
    counts.forEach((count, byte) => this.#counts[byte] += count);
    counts.fill(0);
    this.#unsettled.delete(kernel);
  }
}

function startPacking(kernel: Kernel<Exports>, codes: Codes): void {
  const lengths = kernel.bytes(kernel.exports.CODE_LENGTHS, 256).fill(0);
  const bits = kernel.bytes(kernel.exports.CODE_BITS, 256 * 32).fill(0);
  codes.forEach((code = "", byte) => {
    lengths[byte] = code.length;
    for (let i = 0; i < code.length; i++) bits[byte * 32 + (i >> 3)] |= +code[i] << (i & 7);
  });
  kernel.exports.startPacking();
}

/** Writes codes of 1 to 255 bits, LSB-first. */
export class PrefixPacker {
  readonly #kernel = Kernel.borrow<Exports>();
  readonly #codes: Codes;

  constructor(codes: Codes) {
    this.#codes = codes;
    startPacking(this.#kernel, codes);
  }

  *push(bytes: Uint8Array): Generator<Uint8Array, void> {
    const { pack, uncodedByte } = this.#kernel.exports;
    for (const piece of pieces(bytes)) {
      const length = pack(this.#kernel.load(piece));
      if (uncodedByte() >= 0) throw new UncodedByteError(uncodedByte());
      yield this.#kernel.output(length);
    }
  }

  /** Writes the codes of all the input, and finishes. Nothing may have been pushed. */
  *packAll(input: Input): Steps {
    // A block is packed from bit 0, then moved up past the bits that the one before left over.
    let tail = 0;
    let held = 0;
    let packedTo = input.offset;
    yield* input.inBlocks<Exports>({
      job: "packBlock",
      prepare: (kernel) => startPacking(kernel, this.#codes),
      argumentAt(offset) {
        if (offset > packedTo) return 0;
        // The block before is done, as always on one thread. This one takes its bits, and stays put.
        const leftover = tail << 3 | held;
        tail = held = 0;
        return leftover;
      },
      accept({ kernel, bytes, result: bits }) {
        if (bits < 0) throw new UncodedByteError(~bits);
        packedTo += bytes.length;
        kernel.exports.shiftBlock(bits, tail, held);
        const length = held + bits >> 3;
        held = held + bits & 7;
        tail = kernel.output(length + 1)[length] & (1 << held) - 1;
        return [kernel.output(length)];
      },
    });
    this.#kernel.exports.resumePacking(tail, held);
    yield* input.each((piece) => this.push(piece));
    yield this.finish();
  }

  /** The last byte, padded with zeros; no byte if the codes ended on a boundary. */
  finish(): Uint8Array {
    const tail = this.#kernel.exports.packedTail();
    this.#kernel.release();
    return new Uint8Array(tail < 0 ? [] : [tail]);
  }
}

/** The packer was given a byte that was not counted. */
export class UncodedByteError extends RangeError {
  constructor(byte: number) {
    super(`Cannot encode byte ${hexByte(byte)}: it has no code`);
  }
}

function commonFactor(a: number, b: number): number {
  return b === 0 ? a : commonFactor(b, a % b);
}

interface Shape {
  /** A number that divides every code's length. */
  stride: number;
  /** Whether any bits are the start of some code. */
  isComplete: boolean;
}

/** Gives the kernel the tree of these codes. */
function startUnpacking(kernel: Kernel<Exports>, codes: Codes): Shape {
  const { LEAF, TREE } = kernel.exports;
  const children = new Uint16Array(kernel.memory.buffer, TREE.value, 2 * 8192).fill(0);
  const lengths: number[] = [];
  let nodes = 1;
  codes.forEach((code, byte) => {
    if (code === undefined) return;
    let slot = +code[0];
    for (let i = 1; i < code.length; i++) slot = 2 * (children[slot] ||= nodes++) + +code[i];
    children[slot] = LEAF.value + byte;
    lengths.push(code.length);
  });
  const stride = lengths.reduce(commonFactor, 0) || 1;
  const [shortest, longest] = [Math.min(255, ...lengths), Math.max(0, ...lengths)];
  kernel.exports.startUnpacking(shortest, longest, stride, lengths.length);
  return { stride, isComplete: lengths.length === nodes + 1 };
}

/** The outbox from `start` to `end`, where `end` does not count the gaps that a guess has left. */
function runsBetweenGaps(kernel: Kernel<Exports>, start: number, end: number): Uint8Array[] {
  const gaps = kernel.words(kernel.exports.GAPS, 6);
  const runs: Uint8Array[] = [];
  for (let i = 0; i < gaps.length; i += 2) {
    if (gaps[i] === gaps[i + 1]) continue;
    runs.push(kernel.output(gaps[i], start));
    start = gaps[i + 1];
    end += gaps[i + 1] - gaps[i];
  }
  return [...runs, kernel.output(end, start)];
}

/** Reads a known number of symbols. No code may be empty, or begin another. */
export class PrefixUnpacker {
  /** How many bits of the last byte read are left over. */
  spareBits = 0;
  readonly #kernel = Kernel.borrow<Exports>();
  /** Every kernel that has counted some of the symbols. */
  readonly #counters = new Set([this.#kernel]);
  readonly #codes: Codes;
  readonly #shape: Shape;
  readonly #wanted: number;
  #made = 0;

  constructor(codes: Codes, symbols: number) {
    this.#wanted = symbols;
    this.#codes = codes;
    this.#shape = startUnpacking(this.#kernel, codes);
  }

  /** How many symbols are still to come. */
  get remaining(): number {
    return this.#wanted - this.#made;
  }

  /** Decodes a piece that was just read from `input`, and puts back what follows the last code. */
  decode(piece: Uint8Array, input: Input): Uint8Array {
    const { unpack, unpackedBits } = this.#kernel.exports;
    const length = unpack(0, this.#kernel.load(piece) * 8, Math.min(this.remaining, KERNEL_RANGE));
    input.unread(piece.subarray(Math.ceil(unpackedBits() / 8)));
    if (length < 0) throw new CorruptError(input.offset - 1, "these bits are no symbol's code");
    this.#made += length;
    this.spareBits = -unpackedBits() & 7;
    return this.#kernel.output(length);
  }

  /**
   * Decodes every symbol, and yields what `use` makes of each run of them. Where the format says at
   * which offset the codes `end`, it stops there even if symbols remain.
   */
  *decodeAll(
    input: Input,
    use: (symbols: Uint8Array) => Iterable<Uint8Array>,
    end?: number,
  ): Steps {
    const work = this.#blockWork(input.offset, use);
    const limit = end ?? Infinity;
    while (this.remaining > 0) {
      // The last byte is left to this loop, so that the block before it need not be refused.
      const most = Math.min(limit - 1 - input.offset, this.remaining * MAX_CODE_BYTES);
      // Where some bits are no code, a wrong guess could not be told from damage.
      if (this.#shape.isComplete) yield* input.inBlocks(work, most);
      if (input.offset === limit) return;
      const where = end === undefined
        ? `with ${this.remaining} symbols still to come`
        : `where the header's counts call for ${end} bytes`;
      const piece = yield* input.require(where, limit - input.offset);
      for (const output of use(this.decode(piece, input))) yield output;
    }
  }

  /** How often each byte value was decoded, modulo 2^32. It is right only for a complete code. */
  finish(): number[] {
    const counts = new Uint32Array(256);
    for (const kernel of this.#counters) {
      kernel.exports.settleDecoded();
      kernel.words(kernel.exports.DECODED, 256).forEach((count, byte) => counts[byte] += count);
    }
    this.#kernel.release();
    return Array.from(counts);
  }

  /** A thread decodes a block from a guess at where a code starts. The codes begin at `start`. */
  #blockWork(
    start: number,
    use: (symbols: Uint8Array) => Iterable<Uint8Array>,
  ): BlockWork<Exports> {
    const { stride } = this.#shape;
    function* useEach(runs: Uint8Array[]): Iterable<Uint8Array> {
      for (const run of runs) yield* use(run);
    }
    return {
      job: "guessBlock",
      guesses: true,
      originalSize: this.remaining,
      prepare: (kernel) => {
        startUnpacking(kernel, this.#codes);
        this.#counters.add(kernel);
      },
      argumentAt: (offset) => (stride - (offset - start) * 8 % stride) % stride,
      accept: (block) => {
        const runs = this.#joinOn(block);
        return runs && useEach(runs);
      },
      discard: ({ kernel, result }) => kernel.exports.forgetGuess(result),
    };
  }

  /**
   * Decodes a block's first bits, up to where the guess began. If a code ends there, the guess was
   * right, and the block's runs of symbols are returned. A block with the last symbol is refused.
   */
  #joinOn({ kernel, bytes, result }: Block<Exports>): Uint8Array[] | undefined {
    if (result < 0) return undefined;
    const { forgetGuess, resumeAt, unfinishedCode, unpack } = this.#kernel.exports;
    const node = unfinishedCode();
    const bits = kernel.exports.guessedStart();
    this.#kernel.load(bytes.subarray(0, Math.ceil(bits / 8)));
    const head = unpack(0, bits, bits);
    if (head < 0 || unfinishedCode() !== 0 || head + result >= this.remaining) {
      forgetGuess(head);
      resumeAt(node);
      return undefined;
    }
    resumeAt(kernel.exports.unfinishedCode());
    this.#made += head + result;
    kernel.output(0, -head).set(this.#kernel.output(head));
    return runsBetweenGaps(kernel, -head, result);
  }
}
