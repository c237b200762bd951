/** 0xBAADBAAC, then the older 0x8BADBEEF, both little-endian. */
export const MAGICS: readonly Uint8Array[] = [
  Uint8Array.of(0xac, 0xba, 0xad, 0xba),
  Uint8Array.of(0xef, 0xbe, 0xad, 0x8b),
];
export const HEADER_SIZE = 8;
export const MODE_OFFSET = 4;
/** What is recorded for input such as a pipe: the mode of a regular file with permissions 0644. */
export const DEFAULT_MODE = 0o100644;

/** The code that ends the file. */
export const STOP = 0;
/** The code of the empty phrase. */
export const EMPTY = 1;
export const FIRST_FREE = 2;
/** The dictionary is reset when the next free code reaches this. */
export const LIMIT = 65535;

/** How many bits a pair's code takes: as many as the next free code has. */
export function widthFor(nextCode: number): number {
  return 32 - Math.clz32(nextCode);
}
