/** 0xBAADBAAC, then the older 0x8BADBEEF, both little-endian. */
export const MAGICS: readonly Uint8Array[] = [
  Uint8Array.of(0xac, 0xba, 0xad, 0xba),
  Uint8Array.of(0xef, 0xbe, 0xad, 0x8b),
];
export const HEADER_SIZE = 8;
export const MODE_OFFSET = 4;
/** A regular file of mode 0644, which stands in for input that is no regular file. */
export const DEFAULT_MODE = 0o100644;

export const STOP = 0;
export const EMPTY = 1;
export const FIRST_FREE = 2;
export const LIMIT = 65535;

/** The width of a pair's code while `nextCode` is the next free one. */
export function widthFor(nextCode: number): number {
  return 32 - Math.clz32(nextCode);
}
