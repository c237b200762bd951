import type { Key, TrieNode } from "../page_data.ts";
import { addShape, find } from "./dom.ts";
import type { Figure, Highlighter } from "./linking.ts";
import { makeStepper } from "./stepper.ts";
import { TreeDrawing } from "./tree_drawing.ts";
import type { TreeNode } from "./tree_layout.ts";

interface PhraseNode extends TreeNode<PhraseNode> {
  phrase: TrieNode;
}

function treeOf(phrases: TrieNode[]): PhraseNode {
  const nodes = phrases.map((phrase): PhraseNode => ({
    phrase,
    label: phrase.code,
    edge: phrase.edge.replace(" ", "␣"),
    isEdgeDashed: phrase.skipsPhrases,
    lines: [phrase.text],
    addedAt: phrase.addedAt,
    children: [],
  }));
  phrases.forEach(({ parent }, i) => nodes[parent]?.children.push(nodes[i]));
  return nodes[0];
}

/** Draws the dictionary, with a slider that goes through the steps in `stepKeys`. */
export function dictionaryFigure(
  phrases: TrieNode[],
  stepKeys: Key[],
  highlighter: Highlighter,
): Figure {
  const canvas = find("#trie .canvas");
  const root = treeOf(phrases);
  const stepper = makeStepper("phrase-stepper", (step) => {
    showStep(step, true);
    highlighter.hold(stepKeys.slice(step - 1, step));
  })!;
  let drawing: TreeDrawing<PhraseNode>;

  function showStep(step: number, markNew: boolean): void {
    drawing.showStep(step, markNew);
    find("#trie .note").textContent = highlighter.captions[stepKeys[step - 1]]?.text ??
      "These phrases are known before the first step.";
  }

  function redraw(): void {
    drawing = new TreeDrawing(canvas, root, "The dictionary");
    for (const [node, box] of drawing.boxes) {
      if (node === root) continue;
      box.dataset.picks = node.phrase.keys.join(" ");
      addShape(box, "title", {}, node.phrase.text);
    }
    showStep(stepper.value(), stepper.value() < stepKeys.length);
  }

  function light(keys: Key[], scroll: boolean): void {
    const wanted = new Set(keys);
    drawing.lightPaths(({ phrase }) => phrase.keys.some((key) => wanted.has(key)), scroll);
  }

  stepper.set(stepKeys.length, stepKeys.length);
  redraw();
  return { canvas, light, redraw };
}
