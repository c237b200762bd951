// The buffers that every kernel shares. Each coder has a memory of its own.
//
// A thread sees another thread's memory, but not its global variables. So the kernels that threads
// run keep what must outlast a call in memory, in an object named `state`.

/** PIECE_SIZE in kernel.ts. */
export const INBOX_SIZE: i32 = 512 << 10;

/** Loops read whole words, so they may look a little way past the data. */
export const INBOX: usize = memory.data(INBOX_SIZE + 256, 64);

/** Free bytes before the outbox, where the start of a block's output is put in afterwards. */
export const HEADROOM: i32 = 4096;

/** Room for an inbox of bytes whose codes all have 255 bits. */
const OUTBOX_SIZE: i32 = 17 << 20;
export const OUTBOX: usize = memory.data(HEADROOM + OUTBOX_SIZE, 64) + HEADROOM;
