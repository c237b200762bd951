// One file through one codec: the work behind compress, decompress, test and the course commands.

import { Input, type Steps } from "../coding/steps.ts";
import { HEAD_SIZE } from "../formats/foreign_files.ts";
import { chooseFormat, decodeAny, type Expectation } from "../formats/detect.ts";
import type { Decoded, Format } from "../formats/format.ts";
import type { Attributes } from "../io/atomic_file.ts";
import { type InputFile, nameOfInput, openInput } from "../io/input_file.ts";
import { openOutput, type OutputFile } from "../io/output_file.ts";
import { Progress } from "../io/progress.ts";
import { pump } from "../io/pump.ts";
import type { Sink } from "../io/sink.ts";
import type { Chunks } from "../io/source.ts";
import { type PoolRunner, runnerFor } from "../io/threads/runner.ts";
import { attempt, terminalInput, terminalOutput, warn } from "./failure.ts";

export interface FileJob {
  /** A path, or `-`. */
  input: string;
  /** Whether an existing output is replaced. */
  replace?: boolean;
  /** Whether warnings and the progress bar are left out. */
  quiet?: boolean;
  /** The most threads to code on. Left out or 0, it is as many as there are cores. */
  threads?: number;
}

/** What was compressed or decompressed. */
export interface Conversion {
  format: Format;
  compressedSize: number;
  rawSize: number;
}

/** A file on its way through a codec. */
class Transfer {
  readonly input: Input;
  written = 0;
  readonly #runner: PoolRunner;
  #output: OutputFile | undefined;

  constructor(readonly job: FileJob, readonly file: InputFile) {
    this.#runner = runnerFor(job.threads ?? 0, file.status?.size);
    this.input = new Input(this.#runner);
  }

  async openOutput(path: string): Promise<OutputFile> {
    const { status } = this.file;
    // The output stays private until the end, when it gets the input's group and then its permissions.
    const mode = (status?.mode ?? 0o666) & (status?.isFile ? 0o600 : 0o666);
    const replace = this.job.replace ?? false;
    return this.#output = await openOutput(path, { replace, inputs: [status], mode });
  }

  async run<Result>(steps: Steps<Result>, passes: number): Promise<Result> {
    const { source, status } = this.file;
    const size = status?.isFile ? status.size : undefined;
    const progress = new Progress(nameOfInput(this.job.input), size && size * passes);
    let earlierPasses = 0;
    const show = (): void => {
      if (!this.job.quiet) progress.update(earlierPasses + this.input.offset);
    };
    const output = this.#output?.sink;
    const counting = (write?: Sink["write"]): Sink["write"] => async (bytes) => {
      show();
      this.written += bytes.length;
      await write?.(bytes);
    };
    const sink: Sink = {
      write: counting(output?.write),
      writeBehind: counting(output?.writeBehind),
      flush: output?.flush,
    };
    const read: Chunks = (hint) => {
      show();
      return source.read(hint);
    };
    const rewind = (): void => {
      earlierPasses += this.input.offset;
      source.rewind!();
    };
    try {
      return await pump(steps, { ...source, read, rewind }, sink, this.#runner);
    } finally {
      progress.clear();
    }
  }

  async commit(overrides?: Attributes): Promise<void> {
    await this.#output?.commit({ ...this.file.status?.isFile && this.file.status, ...overrides });
  }

  close(): void {
    this.#output?.close();
    this.file.close();
  }
}

function transferring(
  verb: string,
  job: FileJob,
  format: Format | undefined,
  work: (transfer: Transfer) => Promise<Conversion>,
): Promise<Conversion> {
  return attempt(`${verb} ${nameOfInput(job.input)}`, async () => {
    const transfer = new Transfer(job, await openInput(job.input, format ?? { readsTwice: false }));
    try {
      return await work(transfer);
    } finally {
      transfer.close();
    }
  });
}

export function compressFile(
  job: FileJob & { format: Format; output: string },
): Promise<Conversion> {
  const { format } = job;
  // Checked before stdin is opened, since that may wait for the user to type.
  if (job.output === "-" && Deno.stdout.isTerminal()) throw terminalOutput();
  return transferring("compress", job, format, async (transfer) => {
    if ((await transfer.openOutput(job.output)).isTerminal) throw terminalOutput();
    const { status } = transfer.file;
    const facts = { mode: status?.isFile && status.mode || undefined };
    await transfer.run(format.encode(transfer.input, facts), format.readsTwice ? 2 : 1);
    await transfer.commit();
    return { format, compressedSize: transfer.written, rawSize: transfer.input.offset };
  });
}

export interface DecompressJob extends FileJob, Omit<Expectation, "fileName"> {
  /** Names the output. It is called once the input's format is known. Left out, nothing is written. */
  output?: () => string;
  /** Whether the output takes the permissions in the stream's header, not those of its file. */
  restoreMode?: boolean;
}

export function decompressFile(job: DecompressJob): Promise<Conversion> {
  if (job.input === "-" && Deno.stdin.isTerminal()) throw terminalInput();
  return transferring(job.output ? "decompress" : "verify", job, undefined, async (transfer) => {
    const { input, file } = transfer;
    const expected = { format: job.format, maxOutput: job.maxOutput, fileName: job.input };
    const format = chooseFormat(await pump(input.peek(HEAD_SIZE), file.source), expected);
    if (job.output) await transfer.openOutput(job.output());
    const { mode, warning }: Decoded = await transfer.run(decodeAny(input, expected), 1);
    await transfer.commit(job.restoreMode ? { mode, gid: undefined } : {});
    if (warning && !job.quiet) warn(`${nameOfInput(job.input)}: ${warning}`);
    return { format, compressedSize: input.offset, rawSize: transfer.written };
  });
}

/** How much smaller the compressed form is, as a percentage with two decimals. */
export function saving({ compressedSize, rawSize }: Conversion): string {
  return `${(rawSize === 0 ? 0 : 100 * (1 - compressedSize / rawSize)).toFixed(2)}%`;
}
