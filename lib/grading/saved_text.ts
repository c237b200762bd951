// Reads text in the encodings that editors and spreadsheets save.

/** The text of `bytes` if they are valid UTF-8. */
export function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Every common code page agrees with the fallback on ASCII, which is all that carries meaning. */
export function utf8OrLegacy(bytes: Uint8Array): string {
  return strictUtf8(bytes) ?? new TextDecoder("windows-1252").decode(bytes);
}

/** Without a byte-order mark, UTF-16 shows in the side on which its zero bytes fall. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  bytes.forEach((byte, index) => zeros[index % 2] += +(byte === 0));
  if (Math.max(...zeros) <= bytes.length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** The text with LF line ends, less any byte-order mark or DOS end-of-file mark. */
export function decodeSavedText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  const text = order ? new TextDecoder(order).decode(bytes) : utf8OrLegacy(bytes);
  return text.replace(/\ufeff|^ï»¿/g, "").replace(/\r\n?/g, "\n").split("\x1a")[0];
}
