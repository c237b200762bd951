import { addShape, reveal } from "./dom.ts";
import {
  boxWidth,
  CHARACTER_WIDTH,
  isLeaf,
  listNodes,
  type Placed,
  placeNodes,
  type TreeLayout,
  type TreeNode,
} from "./tree_layout.ts";

function drawEdge(layer: Element, placed: Placed, parent: Placed, layout: TreeLayout): SVGElement {
  const { x, y, node } = placed;
  const group = addShape(layer, "g", { class: node.isEdgeDashed ? "edge far" : "edge" });
  const draw = (route: (string | number)[], labelAt: { x: number; y: number }): void => {
    addShape(group, "path", { d: ["M", parent.x, parent.y, ...route].join(" ") });
    addShape(group, "text", labelAt, node.edge);
  };
  if (layout.sideways) {
    const labelX = x - boxWidth(placed) / 2 - 4 - node.edge.length * CHARACTER_WIDTH / 2;
    draw(["V", y, "H", x], { x: labelX, y });
  } else if (parent.node.children.length > 2) {
    // Many slanting edges would run together, so these hang from one level line.
    const rail = parent.y + 16;
    draw(["V", rail, "H", x, "V", y], { x, y: (rail + y - 9) / 2 });
  } else {
    draw(["L", x, y], { x: x + (parent.x - x) * 0.45, y: y + (parent.y - y) * 0.45 });
  }
  return group;
}

function drawLeafText(group: Element, leaf: Placed, { sideways }: TreeLayout): void {
  const { x, y, node: { lines, alignsLines } } = leaf;
  if (!sideways) {
    lines.forEach((line, i) =>
      addShape(group, "text", { class: "below", x, y: y + 21 + 15 * i }, line)
    );
    return;
  }
  const start = alignsLines ? sideways.right : x + boxWidth(leaf) / 2 - 6;
  addShape(group, "path", { class: "leader", d: ["M", x, y, "H", start + 6].join(" ") });
  let left = start + 12;
  lines.forEach((line, i) => {
    addShape(group, "text", { class: "beside", x: left, y }, line);
    left += sideways.columns[i];
  });
}

function drawNode(layer: Element, placed: Placed, layout: TreeLayout): SVGElement {
  const { x, y, label, parent, node: { merge } } = placed;
  const group = addShape(layer, "g", { class: isLeaf(placed) ? "node leaf" : "node" });
  if (isLeaf(placed)) drawLeafText(group, placed, layout);
  const width = boxWidth(placed);
  const height = label ? 18 : 10;
  const rx = isLeaf(placed) ? 4 : 9;
  addShape(group, "rect", { x: x - width / 2, y: y - height / 2, width, height, rx });
  addShape(group, "text", { x, y }, label);
  if (merge) addShape(group, "title", {}, merge.tooltip);
  if (merge && !layout.sideways) {
    const awayFromParent = parent && parent.x > x ? -1 : 1;
    const tagX = x + awayFromParent * (width / 2 + 3 + merge.tag.length * 3);
    addShape(group, "text", { class: "tag", x: tagX, y: y - 7 }, merge.tag);
  }
  return group;
}

/** A tree drawn as SVG, in place of whatever `canvas` held. */
export class TreeDrawing<Node extends TreeNode<Node>> {
  /** Each node's element, parents first. */
  readonly boxes: Map<Node, SVGElement> = new Map();
  /** The edge that leads to each node but the root. */
  readonly #edges = new Map<Node, { element: SVGElement; parent: Node }>();
  readonly #canvas: Element;

  constructor(canvas: Element, root: Node, description: string) {
    this.#canvas = canvas;
    const nodes = listNodes(root);
    const layout = placeNodes(nodes, canvas.clientWidth);
    const { width, height } = layout;
    const attributes = { width, height, role: "img", "aria-label": description };
    const svg = addShape(undefined, "svg", attributes);
    const [edgeLayer, nodeLayer] = [addShape(svg, "g", {}), addShape(svg, "g", {})];
    for (const placed of nodes) {
      const { node, parent } = placed;
      if (parent) {
        const element = drawEdge(edgeLayer, placed, parent, layout);
        this.#edges.set(node, { element, parent: parent.node });
      }
      this.boxes.set(node, drawNode(nodeLayer, placed, layout));
    }
    canvas.replaceChildren(svg);
  }

  /** Fades whatever is added after `step`. With `markNew`, outlines what `step` itself adds. */
  showStep(step: number, markNew: boolean): void {
    const show = ({ classList }: Element, addedAt: number): void => {
      classList.toggle("later", addedAt > step);
      classList.toggle("now", markNew && step > 0 && addedAt === step);
    };
    for (const [node, element] of this.boxes) show(element, node.addedAt);
    for (const [node, { element, parent }] of this.#edges) {
      show(element, Math.max(node.addedAt, parent.addedAt));
    }
  }

  /** Lights the chosen nodes and their paths from the root, and nothing else. */
  lightPaths(isChosen: (node: Node) => boolean, scroll: boolean): void {
    for (const element of this.#canvas.querySelectorAll(".lit")) element.classList.remove("lit");
    const chosen = [...this.boxes].filter(([node]) => isChosen(node));
    for (const [node, box] of chosen) {
      box.classList.add("lit");
      for (let edge = this.#edges.get(node); edge; edge = this.#edges.get(edge.parent)) {
        edge.element.classList.add("lit");
        // Edges from one node overlap at first, and SVG draws the last element on top.
        edge.element.parentNode!.append(edge.element);
      }
    }
    const lastBox = chosen.at(-1)?.[1].querySelector("rect");
    if (scroll && lastBox) reveal(this.#canvas, lastBox);
  }
}
