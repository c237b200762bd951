// The bytes that are due beside those that a program wrote.

import { equalBytes, hexByte } from "../bits/bytes.ts";
import { inBytes } from "./limits.ts";

const PER_ROW = 8;
const MOST_ROWS = 64;

/** The starts of the rows to list: the first, those at the first difference, and later ones that differ. */
function rowStarts(due: Uint8Array, theirs: Uint8Array, offset: number): number[] {
  const size = Math.max(due.length, theirs.length);
  const marked = offset - offset % PER_ROW;
  const starts = new Set([0, Math.max(0, marked - PER_ROW), marked]);
  for (let at = marked + PER_ROW; at < size && starts.size < MOST_ROWS; at += PER_ROW) {
    const isSame = equalBytes(due.subarray(at, at + PER_ROW), theirs.subarray(at, at + PER_ROW));
    if (!isSame || at === marked + PER_ROW) starts.add(at);
  }
  return [...starts];
}

function cells(bytes: Uint8Array, other: Uint8Array, start: number, offset: number): string {
  return Array.from({ length: PER_ROW }, (_, i) => {
    const at = start + i;
    const text = at < bytes.length ? hexByte(bytes[at]).slice(2) : at < other.length ? "--" : "  ";
    if (at === offset) return `<mark>${text}</mark>`;
    return at > offset && bytes[at] !== other[at] ? `<b>${text}</b>` : text;
  }).join(" ");
}

function gap(size: number): string {
  return size > 0
    ? `<tr class="skipped"><td></td><td colspan="2">⋯ ${inBytes(size)}</td></tr>`
    : "";
}

function bitsAt(bytes: Uint8Array, other: Uint8Array, offset: number): string {
  if (offset >= bytes.length) return "none";
  const changed = bytes[offset] ^ (other[offset] ?? bytes[offset]);
  return [...bytes[offset].toString(2).padStart(8, "0")]
    .map((bit, i) => changed & 0x80 >> i ? `<b>${bit}</b>` : bit).join("");
}

/** `offset` is that of the first difference, which is marked. */
export function renderByteTable(due: Uint8Array, theirs: Uint8Array, offset: number): string {
  const starts = rowStarts(due, theirs, offset);
  const size = Math.max(due.length, theirs.length);
  const rows = starts.map((start, i) =>
    `<tr><td class="n">${start}</td><td>${cells(due, theirs, start, offset)}</td>` +
    `<td>${cells(theirs, due, start, offset)}</td></tr>${
      gap((starts[i + 1] ?? size) - start - PER_ROW)
    }`
  );
  return `<div class="scroll" tabindex="0" role="group" aria-label="The bytes compared"><table id="bytes">
<thead><tr><th class="n">byte</th><th>Due: ${inBytes(due.length)}</th><th>Yours: ${
    inBytes(theirs.length)
  }</th></tr></thead>
<tbody>${rows.join("\n")}</tbody>
<tfoot><tr><td class="n">bits</td><td>${bitsAt(due, theirs, offset)}</td><td>${
    bitsAt(theirs, due, offset)
  }</td></tr></tfoot>
</table></div>`;
}
