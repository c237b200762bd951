import { attempt, isGranted } from "./failure.ts";
import { ignoreHarmlessSignals } from "./interrupt.ts";
import { openLibc } from "./libc.ts";
import { writeAll } from "./sink.ts";
import { type Chunks, wholePieces } from "./source.ts";

/** On ext4, writing into space that was reserved takes half as long as making a file grow. */
const RESERVE_AT_ONCE = 16 << 20;

const CALLS = {
  open: { parameters: ["buffer", "i32"], result: "i32" },
  fallocate: { parameters: ["i32", "i32", "i64", "i64"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
} as const;
const O_WRONLY_CLOEXEC = 0x80001;
const FALLOC_FL_KEEP_SIZE = 1;

function temporaryFolder(): string {
  const variable = Deno.build.os === "windows" ? "TEMP" : "TMPDIR";
  return isGranted({ name: "env", variable }) && Deno.env.get(variable) || "/tmp";
}

/** A file whose name is deleted at once, so that not even a crash leaves it behind. */
export class TemporaryFile {
  readonly #libc = openLibc(CALLS);
  readonly #folder: string;
  readonly #file: Deno.FsFile;
  /** The same file, for the C library, since Deno does not tell its own descriptor; or -1. */
  readonly #descriptor: number;
  #length = 0;
  #reserved = 0;

  /** Undefined if it cannot be made, or if Deno would have to prompt for permission. */
  static open(): TemporaryFile | undefined {
    const folder = temporaryFolder();
    const path = `${folder}/huffma-${crypto.randomUUID()}`;
    if (!isGranted({ name: "read", path }) || !isGranted({ name: "write", path })) return undefined;
    try {
      return new TemporaryFile(folder, path);
    } catch {
      return undefined;
    }
  }

  private constructor(folder: string, path: string) {
    this.#folder = folder;
    this.#file = Deno.openSync(path, { read: true, write: true, createNew: true, mode: 0o600 });
    const name = new TextEncoder().encode(`${path}\0`);
    this.#descriptor = this.#libc?.open(name, O_WRONLY_CLOEXEC) ?? -1;
    Deno.removeSync(path);
    ignoreHarmlessSignals();
  }

  async append(bytes: Uint8Array): Promise<void> {
    this.#length += bytes.length;
    // If reserving fails, the write goes ahead, and reports any error that matters.
    for (; this.#reserved < this.#length; this.#reserved += RESERVE_AT_ONCE) {
      const [start, size] = [BigInt(this.#reserved), BigInt(RESERVE_AT_ONCE)];
      this.#libc?.fallocate(this.#descriptor, FALLOC_FL_KEEP_SIZE, start, size);
    }
    await attempt(
      `write a temporary file in ${this.#folder}`,
      () => writeAll((part) => this.#file.writeSync(part), bytes),
    );
  }

  /** All that was appended, from the start. */
  chunks(): Chunks {
    this.#file.seekSync(0, Deno.SeekMode.Start);
    return wholePieces((buffer) => this.#file.readSync(buffer));
  }

  close(): void {
    this.#file.close();
    this.#libc?.close(this.#descriptor);
  }
}
