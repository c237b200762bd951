import { BLOCK_SIZE, type Chunks, type Helper, type Source } from "./source.ts";
import { TemporaryFile } from "./temporary_file.ts";

const KEEP_IN_MEMORY = 16 * BLOCK_SIZE;

function newRoom(size = KEEP_IN_MEMORY): Uint8Array {
  // Shared, because V8 collects garbage over and over as ordinary buffers pile up.
  return new Uint8Array(new SharedArrayBuffer(size));
}

/**
 * Touches each page of a buffer, on a worker: the first touch costs more than filling the page. It
 * changes no byte, and works from the far end, so the buffer may be in use meanwhile.
 */
function touchPages(room: Uint8Array): boolean {
  // Other atomic operations read first, and a page that is read and then written faults twice.
  for (let at = room.length - 1; at >= 0; at -= 4096) Atomics.compareExchange(room, at, 0, 0);
  return false;
}

/** Keeps bytes to be read again: in memory at first, then in a temporary file if one is allowed. */
export class Spool {
  readonly #blocks: Uint8Array[] = [];
  #room: Uint8Array = new Uint8Array(0);
  #nextRoom: Uint8Array | undefined;
  #inMemory = 0;
  #file: TemporaryFile | undefined;
  #triedFile = false;

  async write(bytes: Uint8Array, helper?: Helper): Promise<void> {
    if (this.#inMemory >= KEEP_IN_MEMORY && !this.#triedFile) {
      this.#file = TemporaryFile.open();
      this.#triedFile = true;
    }
    if (this.#file) await this.#file.append(bytes);
    else this.#keep(bytes, helper);
  }

  /** All that was written, from the start. */
  chunks(): Chunks {
    const rest = this.#file?.chunks();
    let index = 0;
    return async (hint) => this.#blocks[index++] ?? await rest?.(hint);
  }

  close(): void {
    this.#file?.close();
  }

  #keep(bytes: Uint8Array, helper?: Helper): void {
    if (this.#room.length < bytes.length) {
      this.#room = bytes.length > KEEP_IN_MEMORY
        ? newRoom(bytes.length)
        : this.#nextRoom ?? newRoom();
      this.#nextRoom = helper && this.#triedFile ? newRoom() : undefined;
      if (this.#nextRoom) helper?.sendErrand(touchPages, this.#nextRoom);
    }
    this.#room.set(bytes);
    this.#blocks.push(this.#room.subarray(0, bytes.length));
    this.#room = this.#room.subarray(bytes.length);
    this.#inMemory += bytes.length;
  }
}

/** Makes input that can be read only once, such as a pipe, into a source that can rewind. */
export function spooling(firstPass: Chunks): Source {
  const spool = new Spool();
  let replay: Chunks | undefined;
  return {
    async read(hint): Promise<Uint8Array | undefined> {
      if (replay) return replay(hint);
      const block = await firstPass(hint);
      if (block) await spool.write(block, hint?.helper);
      return block;
    },
    rewind: () => void (replay = spool.chunks()),
    close: () => spool.close(),
  };
}
