import { type HuffmanFrames, type Key, UNSEEN } from "../page_data.ts";
import { find, reveal } from "./dom.ts";
import { describeMerge, type HuffmanFigureNode, nodesOfFrame } from "./huffman_nodes.ts";
import type { Figure, Highlighter } from "./linking.ts";
import { makeStepper } from "./stepper.ts";
import { TreeDrawing } from "./tree_drawing.ts";

/** Draws the Huffman tree, with a slider for its merges and, if it adapts, one for its frames. */
export function huffmanFigure(huffman: HuffmanFrames, highlighter: Highlighter): Figure {
  const { captions } = highlighter;
  const canvas = find("#tree .canvas");
  const keysOfSymbol = Map.groupBy(Object.keys(captions), (key) => captions[key].symbol);
  const lastFrame = huffman.frames.length - 1;
  let frame = lastFrame;
  let drawing: TreeDrawing<HuffmanFigureNode>;
  let merges: HuffmanFigureNode[];

  const mergeStepper = makeStepper("merge-stepper", (step) => {
    showMerge(step, true);
    if (step > 0) reveal(canvas, drawing.boxes.get(merges[step - 1])!);
  });
  const symbolStepper = makeStepper("symbol-stepper", (step) => {
    frame = step;
    draw();
    highlighter.hold(Object.keys(captions).filter((key) => captions[key].frame === step));
  });

  function showMerge(step: number, markNew: boolean): void {
    drawing.showStep(step, markNew);
    find("#tree .note").textContent = describeMerge(huffman, merges, step);
  }

  /** Draws the current frame as it stands after `mergeStep` merges: by default, all of them. */
  function draw(mergeStep?: number): void {
    const tree = nodesOfFrame(huffman, frame);
    merges = tree.merges;
    drawing = new TreeDrawing(canvas, tree.root, "The Huffman tree");
    for (const [{ symbol }, box] of drawing.boxes) {
      if (symbol !== undefined) box.dataset.picks = (keysOfSymbol.get(symbol) ?? []).join(" ");
    }
    symbolStepper?.set(frame, lastFrame);
    if (!mergeStepper) return;
    mergeStepper.set(mergeStep ?? merges.length, merges.length);
    showMerge(mergeStepper.value(), mergeStepper.value() < merges.length);
  }

  function light(keys: Key[], scroll: boolean): void {
    const steps = keys.map((key) => captions[key]).filter((step) => step?.symbol !== undefined);
    const wantedFrame = steps[0]?.frame ?? frame;
    // `scroll` is false while the pointer is on this tree, which must not change under it.
    if (scroll && wantedFrame !== frame) {
      frame = wantedFrame;
      draw();
    }
    const drawn = new Set(Array.from(drawing.boxes.keys(), ({ symbol }) => symbol));
    const symbols = new Set(steps.map(({ symbol }) => drawn.has(symbol) ? symbol : UNSEEN));
    drawing.lightPaths(({ symbol }) => symbols.has(symbol), scroll);
  }

  draw();
  return { canvas, light, redraw: () => draw(mergeStepper?.value()) };
}
