// The most that the page takes. Anything larger is refused before it is read.

const MIB = 1 << 20;

/** Typed text, or the file in "Input file". */
export const MAX_INPUT = 2 * MIB;
/** A wrong output can be several times its input: as UTF-16, or with a character for each bit. */
export const MAX_OUTPUT = 16 * MIB;
/** In characters. Browsers are slow to show more text than this in a box. */
export const MAX_DUMP = 1 * MIB;
/** A small compressed file can hold gigabytes. One that holds more than this is only explained. */
export const MAX_ORIGINAL = 64 * MIB;

export function inMebibytes(limit: number): string {
  return `${limit / MIB} MiB`;
}

/** "1 byte", "1,047 bytes". */
export function inBytes(size: number): string {
  return `${size.toLocaleString("en")} byte${size === 1 ? "" : "s"}`;
}
