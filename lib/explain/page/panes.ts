// The page's boxes of input, codes and output bytes. Each cell lists its steps in `data-keys`,
// so that pointing at one lights every other cell of the same steps.

import { hexByte } from "../../bits/bytes.ts";
import { EOF } from "../../coding/adaptive_model.ts";
import { formatNamed } from "../../formats/table.ts";
import { escapeMarkup } from "../../text.ts";
import type { Explanation, PhraseStep, PlacedBits, SymbolStep } from "../explanation.ts";
import { escapeByte, shortCode, symbolName } from "../names.ts";
import { bitNumbers } from "../places.ts";
import { hasTwoStages, isAdaptive, writesPairs } from "../traits.ts";

/** A step or trailer, as the owner of some bits. `shade` is the CSS class that colours them. */
interface Owner extends PlacedBits {
  key: string;
  shade: string;
}

export function symbolKey({ position }: SymbolStep): string {
  return `s${position}`;
}

export function phraseKey({ position }: PhraseStep): string {
  return `p${position}`;
}

function shadeOf(index: number): string {
  return index % 2 ? "odd" : "even";
}

function glyph(byte: number): string {
  if (byte === EOF) return "<i>EOF</i>";
  if (byte === 0x20) return "<i>␣</i>";
  const text = byte === 0x5c ? "\\" : escapeByte(byte);
  return text.length > 1 ? `<i>${text}</i>` : escapeMarkup(text);
}

function pane(id: string, title: string, hint: string, cells: string[]): string {
  return `<section class="card pane"><h2>${title} <small>${hint}</small></h2>` +
    `<div class="cells" id="${id}" tabindex="0" role="group" aria-label="${title}, step by step">` +
    `${cells.join("") || "<em>None.</em>"}</div></section>`;
}

const GAP = '<span class="gap" title="left out">⋯</span>';

/** One cell for each step, with a mark where steps are left out. */
function stepCells<Step extends { position: number; length?: number }>(
  steps: Step[],
  keyOf: (step: Step) => string,
  contentOf: (step: Step) => string,
): string[] {
  return steps.map((step, i) => {
    const before = steps[i - 1];
    const gap = before && before.position + (before.length ?? 1) < step.position ? GAP : "";
    return `${gap}<span class="cell ${shadeOf(i)}" data-keys="${keyOf(step)}">${
      contentOf(step)
    }</span>`;
  });
}

/** One cell for each byte, with its bits grouped by the step that wrote them. */
function byteCells(bytes: { offset: number; value: number }[], owners: Owner[]): string[] {
  const ownerOfBit = new Map<number, Owner>();
  for (const owner of owners) {
    for (const place of owner.places) {
      for (const bit of bitNumbers(place)) ownerOfBit.set(place.offset * 8 + bit, owner);
    }
  }
  return bytes.map(({ offset, value }, i) => {
    const runs: { owner: Owner | undefined; bits: string }[] = [];
    for (let bit = 7; bit >= 0; bit--) {
      const owner = ownerOfBit.get(offset * 8 + bit);
      if (bit === 7 || runs.at(-1)!.owner !== owner) runs.push({ owner, bits: "" });
      runs.at(-1)!.bits += value >> bit & 1;
    }
    const keys = runs.flatMap(({ owner }) => owner?.key ?? []).sort(byPosition).join(" ");
    const bits = runs.map(({ owner, bits }) =>
      owner ? `<b class="${owner.shade}" data-keys="${owner.key}">${bits}</b>` : `<b>${bits}</b>`
    );
    const gap = i > 0 && bytes[i - 1].offset + 1 < offset ? GAP : "";
    return `${gap}<span class="byte" data-keys="${keys}"><span class="label"><small>${offset}</small>` +
      `${hexByte(value).slice(2)}</span>${bits.join("")}</span>`;
  });
}

const byPosition = new Intl.Collator("en", { numeric: true }).compare;

export function renderPanes(explanation: Explanation): string {
  const format = formatNamed(explanation.format);
  const { ending, trailers, fileBytes, bitOrder } = explanation;
  const symbols = [...explanation.symbols, ...ending.symbols];
  const phrases = [...explanation.phrases, ...ending.phrases];
  const symbolOwners = symbols.map((step, i) => ({
    ...step,
    key: symbolKey(step),
    shade: shadeOf(i),
  }));
  const phraseOwners = phrases.map((step, i) => ({
    ...step,
    key: phraseKey(step),
    shade: shadeOf(i),
  }));
  const trailerOwners = (within: string): Owner[] =>
    trailers.map((trailer, i) => ({ ...trailer, key: `t${i}`, shade: trailer.kind }))
      .filter((trailer) => trailer.within === within);

  const fill = bitOrder === "lsb-first" ? "right, bit 0" : "left, bit 7";
  const output = (owners: Owner[]): string =>
    pane(
      "output",
      "Output bytes",
      `each fills from the ${fill}`,
      byteCells(fileBytes, [...owners, ...trailerOwners("file")]),
    );
  const huffmanCodes = (id: string, title: string): string =>
    pane(
      id,
      title,
      isAdaptive(format) ? "root edge first; 1{50} is fifty ones" : "root edge first",
      stepCells(symbols, symbolKey, ({ bits }) => shortCode(bits) || "<i>no bits</i>"),
    );

  if (!explanation.dictionary) {
    const input = stepCells(
      symbols,
      symbolKey,
      ({ symbol, repeat }) => glyph(symbol) + (repeat ? `<i> × ${repeat}</i>` : ""),
    );
    return pane("input", "Input", "", input) + huffmanCodes("codes", "Codes") +
      output(symbolOwners);
  }

  const input = stepCells(
    phrases,
    phraseKey,
    ({ bytes, length }) =>
      bytes.map(glyph).join("") +
      (length > bytes.length ? `<i>…+${length - bytes.length}</i>` : ""),
  );
  const codes = stepCells(
    phrases,
    phraseKey,
    ({ code, symbol, then }) =>
      (symbol === undefined ? `${code}` : `${code},${escapeMarkup(symbolName(symbol, format))}`) +
      (then ? ` <i>${then}</i>` : ""),
  );
  const first = pane("input", "Input", "cut into phrases", input) +
    pane("codes", "Codes", writesPairs(format) ? "with their bytes" : "", codes);
  if (!hasTwoStages(format)) return first + output(phraseOwners);

  const stream = byteCells(
    symbols.map(({ position, symbol }) => ({ offset: position, value: symbol })),
    [...phraseOwners, ...trailerOwners("lzw-stream")],
  );
  return first + pane("stream", "LZW stream", "12 bits for each code", stream) +
    huffmanCodes("huffman-codes", "Huffman codes") + output(symbolOwners);
}
