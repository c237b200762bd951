import { find } from "../../explain/page/browser/dom.ts";
import { type HuffmanFigureNode, nodesOfFrame } from "../../explain/page/browser/huffman_nodes.ts";
import { TreeDrawing } from "../../explain/page/browser/tree_drawing.ts";
import type { TreePair } from "../report_output.ts";

/** Draws the right tree and theirs. Pointing at a leaf, or the arrow keys, light it in both. */
export function drawTreePair({ frames, differing }: TreePair): void {
  const canvases = [...find("#trees").querySelectorAll<HTMLElement>(".canvas")];
  const drawings = frames.map((huffman, side) => {
    const { root, merges } = nodesOfFrame(huffman, 0);
    for (const merge of merges) {
      if (!merge.weight) continue;
      merge.label = `${merge.weight}`;
      merge.merge = { tag: "", tooltip: merge.label };
    }
    const title = canvases[side].previousElementSibling!.firstChild!.textContent!.trim();
    return new TreeDrawing<HuffmanFigureNode>(canvases[side], root, title);
  });

  let lit: number | undefined;
  const light = (symbol: number | undefined, pointedSide?: number): void => {
    lit = symbol;
    drawings.forEach((drawing, side) =>
      drawing.lightPaths(
        (node) => symbol !== undefined && node.symbol === symbol,
        side !== pointedSide,
      )
    );
  };
  drawings.forEach(({ boxes }, side) => {
    const leaves = [...boxes].filter(([{ symbol }]) => symbol !== undefined);
    const symbols = leaves.map(([{ symbol }]) => symbol!);
    for (const [{ symbol }, box] of leaves) {
      box.classList.toggle("differs", side === 1 && differing.includes(symbol!));
      box.onpointerenter = () => light(symbol, side);
    }
    canvases[side].onkeydown = (event) => {
      if (event.key === "Escape") return light(undefined);
      const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!by) return;
      event.preventDefault();
      light(symbols[symbols.indexOf(lit!) + by] ?? lit);
    };
  });
}
