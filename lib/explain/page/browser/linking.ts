// Pointing at a step lights everything that belongs to it, and clicking holds it lit. An element
// lists its steps' keys in `data-keys` (the cells of a pane) or `data-picks` (the nodes of a figure,
// which lights them itself).

import type { Captions, Key } from "../page_data.ts";
import { find, reveal } from "./dom.ts";

/** The drawing of a Huffman tree or a dictionary. */
export interface Figure {
  canvas: Element;
  /** Lights the nodes of these steps. With `scroll`, it may move to bring them into view. */
  light(keys: Key[], scroll: boolean): void;
  /** Called when the page's width changes. */
  redraw(): void;
}

/** Lights steps in the panes and the figures, and shows the caption of the first. */
export class Highlighter {
  readonly captions: Captions;
  readonly figures: Figure[] = [];
  /** The steps that stay lit while the pointer is on no step. */
  held: Key[] = [];
  readonly #cellsOfKey = new Map<Key, Element[]>();
  readonly #caption = find("#caption");
  readonly #instructions = this.#caption.textContent;

  constructor(captions: Captions) {
    this.captions = captions;
    for (const cell of document.querySelectorAll<HTMLElement>("[data-keys]")) {
      for (const key of cell.dataset.keys!.split(" ")) {
        if (!this.#cellsOfKey.has(key)) this.#cellsOfKey.set(key, []);
        this.#cellsOfKey.get(key)!.push(cell);
      }
    }
  }

  /** With `scroll`, each box moves to its lit cells, except the box that holds `pointed`. */
  light(picked: Key[], pointed: Element | null, scroll: boolean): void {
    const keys = picked.flatMap((key) => [key, ...this.captions[key].also ?? []]);
    for (const cell of document.querySelectorAll(".cells .lit")) cell.classList.remove("lit");
    for (const cell of keys.flatMap((key) => this.#cellsOfKey.get(key) ?? [])) {
      cell.classList.add("lit");
    }
    for (const box of document.querySelectorAll(".cells")) {
      const lit = box.querySelectorAll(":scope > .lit");
      if (lit.length === 0 || !scroll || box.contains(pointed)) continue;
      reveal(box, lit[lit.length - 1]);
      reveal(box, lit[0]);
    }
    for (const figure of this.figures) {
      figure.light(keys, scroll && !figure.canvas.contains(pointed));
    }
    const more = picked.length > 1 ? ` ${picked.length - 1} more lit.` : "";
    this.#caption.textContent = picked.length > 0
      ? this.captions[picked[0]].text + more
      : this.#instructions;
  }

  hold(keys: Key[], pointed: Element | null = null): void {
    this.held = keys;
    this.light(keys, pointed, true);
  }

  redraw(): void {
    for (const figure of this.figures) figure.redraw();
    this.light(this.held, null, false);
  }
}

function keysAt(target: Element): Key[] | undefined {
  const { keys, picks } = target.closest<HTMLElement>("[data-keys], [data-picks]")?.dataset ?? {};
  return (keys ?? picks)?.split(" ").filter(Boolean);
}

/** Holds the step of this pane that lies `by` places from the one held now. */
function moveHold(highlighter: Highlighter, pane: Element, by: number): void {
  const cells = pane.querySelectorAll<HTMLElement>(".cell, b[data-keys]");
  const inPane = new Set(Array.from(cells, (cell) => cell.dataset.keys));
  const order = Object.keys(highlighter.captions).filter((key) => inPane.has(key));
  const next = order[order.indexOf(highlighter.held[0]) + by];
  if (next) highlighter.hold([next]);
}

/** Connects the pointer and the keyboard to `highlighter`. */
export function listenForPicks(highlighter: Highlighter): void {
  const linked = find(".linked");
  let pointed: Element | null = null;
  // Not pointerover: that also fires when the arrow keys scroll a box under a resting pointer.
  linked.addEventListener("pointermove", ({ target }) => {
    if (target === pointed) return;
    pointed = target as Element;
    const picked = keysAt(pointed);
    highlighter.light(picked ?? highlighter.held, pointed, picked !== undefined);
  });
  linked.addEventListener("pointerleave", () => {
    pointed = null;
    highlighter.light(highlighter.held, null, false);
  });
  linked.addEventListener("click", (event) => {
    const target = event.target as Element;
    if (target.closest(".cells, .canvas")) highlighter.hold(keysAt(target) ?? [], target);
  });
  linked.addEventListener("keydown", (event) => {
    if (event.key === "Escape") return highlighter.hold([]);
    const target = event.target as Element;
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by || !target.matches(".cells")) return;
    event.preventDefault();
    moveHold(highlighter, target, by);
  });
}
