/** Lights everything that belongs to the steps under the pointer, or to those held by a click. */
export const LINKING_SCRIPT: string = `
const caption = document.getElementById("caption");
const invitation = caption.textContent;
const cellsOfKey = new Map();
for (const cell of document.querySelectorAll("[data-keys]")) {
  for (const key of cell.dataset.keys.split(" ")) {
    if (!cellsOfKey.has(key)) cellsOfKey.set(key, []);
    cellsOfKey.get(key).push(cell);
  }
}
let held = [];

/** Each box scrolls to its lit cells, except the one that the pointer is in. */
function light(picked, pointed, scroll = true) {
  const keys = picked.flatMap((key) => [key, ...data.captions[key].also ?? []]);
  for (const cell of document.querySelectorAll(".cells .lit")) cell.classList.remove("lit");
  for (const key of keys) for (const cell of cellsOfKey.get(key) ?? []) cell.classList.add("lit");
  for (const box of document.querySelectorAll(".cells")) {
    const lit = box.querySelectorAll(":scope > .lit");
    if (lit.length === 0 || !scroll || box.contains(pointed)) continue;
    reveal(box, lit[lit.length - 1]);
    reveal(box, lit[0]);
  }
  for (const figure of figures) figure.light(keys, scroll && !figure.canvas.contains(pointed));
  const more = picked.length > 1 ? " " + (picked.length - 1) + " more lit." : "";
  caption.textContent = picked.length > 0 ? data.captions[picked[0]].text + more : invitation;
}

function hold(keys) {
  light(held = keys, null);
}

function pickedBy(target) {
  const { keys, picks } = target.closest?.("[data-keys], [data-picks]")?.dataset ?? {};
  return (keys ?? picks)?.split(" ").filter(Boolean);
}

const main = document.querySelector("main");
let lastPointed;
// Not pointerover: that also fires when the arrow keys scroll a box under a resting pointer.
main.addEventListener("pointermove", ({ target }) => {
  if (target === lastPointed) return;
  const picked = pickedBy(lastPointed = target);
  light(picked ?? held, target, !!picked);
});
main.addEventListener("pointerleave", () => light(held, lastPointed = null, false));
main.addEventListener("click", ({ target }) => {
  if (!target.closest(".cells, .canvas")) return;
  held = pickedBy(target) ?? [];
  light(held, target);
});
main.addEventListener("keydown", (event) => {
  if (event.key === "Escape") return hold([]);
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!by || !event.target.matches(".cells")) return;
  event.preventDefault();
  const cells = event.target.querySelectorAll(".cell, b[data-keys]");
  const here = new Set(Array.from(cells, (cell) => cell.dataset.keys));
  const order = Object.keys(data.captions).filter((key) => here.has(key));
  const next = order[order.indexOf(held[0]) + by];
  if (next) hold([next]);
});
addEventListener("resize", () => {
  for (const figure of figures) figure.redraw();
  light(held, null, false);
});
`;
