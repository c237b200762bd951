// The buffers that every kernel shares. Each coder has an instance, and so a memory, of its own.

/** PIECE_SIZE in kernel.ts. */
export const INBOX_SIZE: i32 = 256 << 10;

/** Loops read whole words, so they may look a little way past the data. */
export const INBOX: usize = memory.data(INBOX_SIZE + 256, 64);

export const OUTBOX_SIZE: i32 = 9 << 20;
export const OUTBOX: usize = memory.data(OUTBOX_SIZE, 64);
