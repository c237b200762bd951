// Makes users' text safe to show, finds what they meant to type, and words lists and tables.

const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufffe\uffff]/gu;
const NAMED: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** The text with control characters shown as escapes, so that a terminal does not act on them. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const hex = character.charCodeAt(0).toString(16);
    return NAMED[character] ??
      (hex.length > 2 ? `\\u${hex.padStart(4, "0")}` : `\\x${hex.padStart(2, "0")}`);
  });
}

/** Escapes text for use in an element or a quoted attribute, in HTML or XML. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** How many letters must be added, removed, replaced or swapped to turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + +(a[i - 1] !== b[j - 1]),
        swapped ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

/** The candidate that the user most likely meant by `word`; undefined if none is close. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.slice(0, 64).toLowerCase();
  const [best] = candidates
    .map((name) => ({ name, distance: editDistance(typed, name.toLowerCase()) }))
    .filter(({ name, distance }) =>
      distance <= Math.max(1, name.replace(/^-+/, "").length / 3) ||
      (typed.length > 2 && name.startsWith(typed))
    )
    .sort((a, b) => a.distance - b.distance);
  return best?.name;
}

/** "1 byte", "2 bytes". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few items, and how many more there are. */
export function someOf(items: readonly string[], most = 5, separator = ", "): string {
  const more = items.length > most ? ` and ${items.length - most} more` : "";
  return items.slice(0, most).join(separator) + more;
}

/** The bytes as text. Those that match `special` become escapes: `\n`, or else as `spell` says. */
export function escapedBytes(
  bytes: Uint8Array,
  special: RegExp,
  spell: (byte: number) => string,
): string {
  return String.fromCharCode(...bytes).replace(
    special,
    (character) => character === "\\" ? "\\\\" : NAMED[character] ?? spell(character.charCodeAt(0)),
  );
}

/** The first `most` bytes as a quoted string in printable ASCII, and "..." if there are more. */
export function quotedBytes(bytes: Uint8Array, most = 64): string {
  const hex = (byte: number) => `\\x${byte.toString(16).padStart(2, "0")}`;
  const start = escapedBytes(bytes.subarray(0, most), /[^ -~]|["\\]/g, hex);
  return `"${start}"${bytes.length > most ? "..." : ""}`;
}

/** Columns that a text takes in a terminal: none for a combining mark, two for East Asian script. */
export function widthOf(text: string): number {
  const wide = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}]/gu;
  return [...text.normalize().replace(/\p{M}/gu, "").replace(wide, "..")].length;
}

/**
 * Pads the cells so that the columns line up. `isRight` picks the columns to align right. A cell
 * that is wider than `widest` does not widen its column.
 */
export function alignColumns(
  rows: readonly (readonly string[])[],
  isRight: (column: number) => boolean = () => false,
  widest = Infinity,
): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, i) => widths[i] = Math.min(widest, Math.max(widths[i] ?? 0, widthOf(cell))));
  }
  return rows.map((row) =>
    row.map((cell, i) => {
      const gap = " ".repeat(Math.max(0, widths[i] - widthOf(cell)));
      return isRight(i) ? gap + cell : cell + gap;
    }).join("  ").trimEnd()
  );
}

/** The text in lines of at most `width` columns, broken at spaces, or else inside a long word. */
export function folded(text: string, width: number): string[] {
  const lines = [""];
  for (const word of text.split(/(?<= )(?=[^ ])/)) {
    const isLong = widthOf(word.trimEnd()) > width;
    for (const piece of isLong ? word : [word]) {
      if (lines.at(-1) && widthOf(lines.at(-1)! + piece.trimEnd()) > width) lines.push("");
      lines[lines.length - 1] += piece;
    }
  }
  return lines.map((line) => line.trimEnd());
}
