// Measures every format on one input. It streams, so the input may be of any size.

import { equalBytes } from "../bits/bytes.ts";
import { ByteCounter } from "../coding/prefix_kernel.ts";
import { Input } from "../coding/steps.ts";
import { HuffmaError } from "../errors.ts";
import { FORMATS } from "../formats/table.ts";
import type { Progress } from "../io/progress.ts";
import { pump } from "../io/pump.ts";
import type { Sink } from "../io/sink.ts";
import type { Source } from "../io/source.ts";
import { Spool } from "../io/spool.ts";

export interface Measurement {
  format: string;
  /** Null, like the times, where the format cannot take the input. */
  size: number | null;
  compressMs: number | null;
  decompressMs: number | null;
  roundTrip: boolean;
  error?: string;
}

export interface FileComparison {
  rawSize: number;
  /** The entropy of the byte counts. No code that gives each byte value fixed bits does better. */
  entropy: { bitsPerByte: number; size: number };
  formats: Measurement[];
}

type Pass = (source: Source, sink: Sink) => Promise<unknown>;

interface Contestant {
  name: string;
  compress: Pass;
  decompress: Pass;
}

/** A pass through one of the web's own streams. */
function through(create: () => CompressionStream | DecompressionStream): Pass {
  return (source, sink) =>
    new ReadableStream<BufferSource>({
      async pull(controller): Promise<void> {
        const chunk = await source.read();
        if (!chunk) return controller.close();
        // gzip expands each piece in one go, so small pieces keep the memory small.
        for (let at = 0; at < chunk.length; at += 16384) {
          controller.enqueue(chunk.slice(at, at + 16384));
        }
      },
    }).pipeThrough(create()).pipeTo(new WritableStream({ write: (bytes) => sink.write(bytes) }));
}

const CONTESTANTS: readonly Contestant[] = [
  ...FORMATS.map(({ name, encode, decode }): Contestant => ({
    name,
    compress: (source, sink) => pump(encode(new Input(), {}), source, sink),
    decompress: (source, sink) => pump(decode(new Input()), source, sink),
  })),
  {
    name: "gzip",
    compress: through(() => new CompressionStream("gzip")),
    decompress: through(() => new DecompressionStream("gzip")),
  },
];

/** How many steps `compare` reports to its progress bar. */
export const PROGRESS_STEPS: number = CONTESTANTS.length;

async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return Math.round((performance.now() - start) * 100) / 100;
}

async function measure(
  { name, compress, decompress }: Contestant,
  source: Source,
): Promise<Measurement> {
  const packed = new Spool();
  try {
    let size = 0;
    const keep = (bytes: Uint8Array): Promise<void> => {
      size += bytes.length;
      return packed.write(bytes);
    };
    source.rewind!();
    const compressMs = await millisecondsOf(() => compress(source, { write: keep }));
    const decompressMs = await millisecondsOf(() =>
      decompress({ read: packed.chunks() }, { write: () => Promise.resolve() })
    );

    // Decompress once more to compare with the input, so that comparing is not timed.
    source.rewind!();
    const original = new Input();
    let roundTrip = true;
    const check = async (bytes: Uint8Array): Promise<void> => {
      while (roundTrip && bytes.length > 0) {
        const piece = await pump(original.read(bytes.length), source);
        roundTrip = piece.length > 0 && equalBytes(piece, bytes.subarray(0, piece.length));
        bytes = bytes.subarray(piece.length);
      }
    };
    await decompress({ read: packed.chunks() }, { write: check });
    await pump(original.each(() => void (roundTrip = false)), source);
    return { format: name, size, compressMs, decompressMs, roundTrip };
  } catch (error) {
    if (!(error instanceof HuffmaError)) throw error;
    // Read to the end, so that all of a pipe has been saved for the next format.
    while (await source.read());
    const untried = { size: null, compressMs: null, decompressMs: null };
    return { format: name, ...untried, roundTrip: false, error: error.message };
  } finally {
    packed.close();
  }
}

/** `source` must be able to rewind. */
export async function compare(source: Source, progress: Progress): Promise<FileComparison> {
  const counter = new ByteCounter();
  const input = new Input();
  await pump(input.each((piece) => counter.add(piece)), source);
  const rawSize = input.offset;
  const bits = counter.finish().reduce((sum, n) => sum + (n && n * Math.log2(rawSize / n)), 0);

  const formats: Measurement[] = [];
  const read = (): Promise<Uint8Array | undefined> => {
    progress.update(formats.length);
    return source.read();
  };
  for (const contestant of CONTESTANTS) {
    formats.push(await measure(contestant, { ...source, read }));
  }
  const entropy = { bitsPerByte: rawSize && bits / rawSize, size: Math.ceil(bits / 8) };
  return { rawSize, entropy, formats };
}
