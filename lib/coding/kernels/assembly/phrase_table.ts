// The decoders' dictionary. An entry holds its phrase's last one to eight bytes and links to the
// phrase before them, so a phrase is written a word at a time and needs no window of past output.

/** For each code: u64 last bytes, u32 length, u16 link, u8 first byte. */
const PHRASES: usize = memory.data(65536 * 16, 64);

/** Decoders pause once they have written this much, whatever the input expands to. */
export const OUTPUT_PAUSE: usize = 512 << 10;

export function lengthOf(code: u32): u32 {
  return load<u32>(<usize> (code << 4), PHRASES + 8);
}

export function firstByteOf(code: u32): u32 {
  return load<u8>(<usize> (code << 4), PHRASES + 14);
}

/** Defines `code` as the `length` (0 or 1) bytes `byte`. */
export function defineRoot(code: u32, byte: u32, length: u32): void {
  const entry = <usize> (code << 4);
  store<u64>(entry, <u64> byte, PHRASES);
  store<u32>(entry, length, PHRASES + 8);
  store<u8>(entry, byte, PHRASES + 14);
}

/** Defines `code` as the phrase `parent` and then `byte`. */
export function definePhrase(code: u32, parent: u32, byte: u32): void {
  const from = <usize> (parent << 4);
  const entry = <usize> (code << 4);
  const length = load<u32>(from, PHRASES + 8);
  const held = length & 7;
  const before = select<u64>(load<u64>(from, PHRASES), 0, held);
  store<u64>(entry, before | <u64> byte << <u64> (held << 3), PHRASES);
  store<u32>(entry, length + 1, PHRASES + 8);
  store<u16>(entry, select<u32>(load<u16>(from, PHRASES + 12), parent, held), PHRASES + 12);
  store<u8>(entry, load<u8>(from, PHRASES + 14), PHRASES + 14);
}

/** Writes a phrase that is not empty, and up to seven bytes of no meaning after it. */
export function writePhrase(code: u32, out: usize): usize {
  let entry = <usize> (code << 4);
  const length = <usize> load<u32>(entry, PHRASES + 8);
  let at = out + (length - 1 & ~7);
  store<u64>(at, load<u64>(entry, PHRASES));
  while (at > out) {
    entry = <usize> load<u16>(entry, PHRASES + 12) << 4;
    at -= 8;
    store<u64>(at, load<u64>(entry, PHRASES));
  }
  return out + length;
}
