/**
 * Builds the Huffman tree and the dictionary from the data of figures.ts, and runs their steppers.
 * Each figure has `light(keys, scroll)`, and `redraw()` for when its width changes.
 */
export const FIGURES_SCRIPT: string = `
const UNSEEN = 257;
const FIRST_MERGE = 258;
const MOST_WAITING = 8;
const figures = [];

function makeStepper(id, onMove) {
  const box = document.getElementById(id);
  if (!box) return undefined;
  const [back, forward] = box.querySelectorAll("button");
  const range = box.querySelector("input");
  const set = (value, max = range.max) => {
    range.max = max;
    range.value = value;
    back.disabled = +range.value === 0;
    forward.disabled = range.value === range.max;
    box.querySelector("output").value = range.value + " of " + range.max;
  };
  const move = (by) => {
    set(+range.value + by);
    onMove(+range.value);
  };
  back.onclick = () => move(-1);
  forward.onclick = () => move(1);
  range.oninput = () => move(0);
  return { set, value: () => +range.value };
}

/** Fades the nodes that come after a step, and marks the one that it makes. */
function showStep(nodes, step, edgeBorn, isFinished) {
  for (const node of nodes) {
    node.element.classList.toggle("later", node.born > step);
    node.element.classList.toggle("now", !isFinished && step > 0 && node.born === step);
    node.edgeElement?.classList.toggle("later", edgeBorn(node) > step);
    node.edgeElement?.classList.toggle("now", !isFinished && step > 0 && edgeBorn(node) === step);
  }
}

function lightPaths(canvas, nodes, isLit, scroll) {
  for (const element of canvas.querySelectorAll(".lit")) element.classList.remove("lit");
  const lit = nodes.filter(isLit);
  for (const end of lit) {
    end.element.classList.add("lit");
    for (let node = end; node.parent; node = node.parent) {
      node.edgeElement.classList.add("lit");
      // Edges share their first stretch, and the last one drawn is on top.
      node.edgeElement.parentNode.append(node.edgeElement);
    }
  }
  if (scroll && lit.length > 0) reveal(canvas, lit.at(-1).element.querySelector("rect"));
}

function huffmanFigure({ frames, firstBit, names, weights: firstWeights, counted, codes, ties }) {
  const canvas = document.querySelector("#tree .canvas");
  const note = document.querySelector("#tree .note");
  const keysOfSymbol = Map.groupBy(Object.keys(data.captions), (key) => data.captions[key].symbol);
  let frame = frames.length - 1;
  let nodes, merges;

  function build() {
    const weights = [...firstWeights];
    for (const symbol of counted.slice(0, frame)) weights[symbol]++;
    const pairs = frames.findLast((pairs, i) => pairs && i <= frame);
    merges = [];
    const nodeOf = (id, code, edge) => {
      if (id < FIRST_MERGE) {
        const weight = weights[id];
        const shown = codes?.[id] ?? (id === UNSEEN ? code + "…" : code);
        const lines = [...weight === null ? [] : ["×" + weight], shown];
        return { symbol: id, name: names[id], label: names[id], weight, born: 0, edge, lines, children: [] };
      }
      const index = id - FIRST_MERGE;
      const taken = [0, 1].filter((i) => pairs[2 * index + i] >= 0).map((i) => {
        const bit = String(i ^ firstBit);
        return nodeOf(pairs[2 * index + i], code + bit, codes ? "" : bit);
      });
      const weight = taken.reduce((sum, node) => sum + node.weight, 0);
      const name = "#" + (index + 1);
      const children = firstBit ? taken.toReversed() : taken;
      const known = ties ? { label: String(weight), tag: name } : { label: "" };
      return merges[index] = { ...known, name, weight, born: index + 1, edge, taken, children };
    };
    return nodeOf(pairs.length === 1 ? pairs[0] : FIRST_MERGE + pairs.length / 2 - 1, "", "");
  }

  function showMerge(step, scroll) {
    showStep(nodes, step, (node) => node.parent.born, step === merges.length && !scroll);
    const called = (node) => node.name + " (" + node.weight + ")";
    const waiting = merges.slice(step).flatMap((merge) => merge.taken).filter((node) => node.born <= step);
    const merge = merges[step - 1];
    const bit = (i) => codes ? "" : " on bit " + (i ^ firstBit);
    const more = waiting.length - MOST_WAITING;
    note.textContent = [
      merge
        ? merge.taken.map((node, i) => called(node) + bit(i)).join(" and ") + " make " + called(merge) + "."
        : "Each symbol starts as a tree of its own.",
      ...(ties[step - 1] ?? []).map((tie) => "Tie: " + tie + "."),
      waiting.length === 0 ? "The tree is whole." : "Next out: " +
        waiting.slice(0, MOST_WAITING).map(called).join(", ") + (more > 0 ? " and " + more + " more." : "."),
    ].join(" ");
    if (scroll && merge) reveal(canvas, merge.element);
  }

  function redraw(step) {
    nodes = drawTree(canvas, build(), "The Huffman tree");
    for (const { element, symbol } of nodes) {
      if (symbol !== undefined) element.dataset.picks = (keysOfSymbol.get(symbol) ?? []).join(" ");
    }
    symbolStepper?.set(frame, frames.length - 1);
    mergeStepper?.set(step ?? merges.length, merges.length);
    if (mergeStepper) showMerge(mergeStepper.value(), false);
  }

  function light(keys, scroll) {
    const captions = keys.map((key) => data.captions[key]).filter((caption) => caption?.symbol !== undefined);
    const wanted = captions[0]?.frame ?? frame;
    // The tree must not change under the pointer.
    if (scroll && wanted !== frame) {
      frame = wanted;
      redraw();
    }
    const drawn = new Set(nodes.map((node) => node.symbol));
    const symbols = new Set(captions.map(({ symbol }) => drawn.has(symbol) ? symbol : UNSEEN));
    lightPaths(canvas, nodes, (node) => symbols.has(node.symbol), scroll);
  }

  const mergeStepper = makeStepper("merge-stepper", (step) => showMerge(step, true));
  const symbolStepper = makeStepper("symbol-stepper", (step) => {
    frame = step;
    redraw();
    hold(Object.keys(data.captions).filter((key) => data.captions[key].frame === step));
  });
  redraw();
  return { canvas, light, redraw: () => redraw(mergeStepper?.value()) };
}

function trieFigure(entries, stepKeys) {
  const canvas = document.querySelector("#trie .canvas");
  const note = document.querySelector("#trie .note");
  const stepper = makeStepper("phrase-stepper", (step) => {
    show(step, false);
    hold(stepKeys.slice(step - 1, step));
  });
  let nodes;

  function show(step, isFinished) {
    showStep(nodes, step, (node) => node.born, isFinished);
    note.textContent = data.captions[stepKeys[step - 1]]?.text ?? "These phrases are known before the first step.";
  }

  function redraw() {
    const built = entries.map((entry) => (
      { ...entry, parent: undefined, label: entry.code, edge: entry.edge.replace(" ", "␣"), lines: [entry.text], children: [] }
    ));
    entries.forEach(({ parent }, i) => built[parent]?.children.push(built[i]));
    nodes = drawTree(canvas, built[0], "The dictionary");
    for (const { element, keys, text } of nodes.slice(1)) {
      element.dataset.picks = keys.join(" ");
      shape(element, "title", {}, text);
    }
    show(stepper.value(), stepper.value() === stepKeys.length);
  }

  function light(keys, scroll) {
    const wanted = new Set(keys);
    lightPaths(canvas, nodes, (node) => node.keys.some((key) => wanted.has(key)), scroll);
  }

  stepper.set(stepKeys.length, stepKeys.length);
  redraw();
  return { canvas, light, redraw };
}

if (data.trie) figures.push(trieFigure(data.trie, data.trieKeys));
if (data.forest) figures.push(huffmanFigure(data.forest));
`;
