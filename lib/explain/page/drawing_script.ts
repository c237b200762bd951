/**
 * Draws a tree as SVG: downward while it fits across the page, and otherwise sideways with one row
 * for each leaf, so that text stays at its full size however many leaves there are.
 *
 * A node is `{ label, edge, lines, tag, children, far }`, and gains `parent` and its elements.
 */
export const DRAWING_SCRIPT: string = `
const CHARACTER = 7.3;
const ROW = 26;
const MARGIN = 14;

function shape(parent, name, attributes, text) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  if (text !== undefined) element.textContent = text;
  parent?.append(element);
  return element;
}

function boxWidth(node) {
  return Math.max(node.label ? 20 : 10, node.label.length * CHARACTER + 10);
}

function arrange(root) {
  const nodes = [];
  const leaves = [];
  for (const waiting = [root]; waiting.length > 0;) {
    const node = waiting.pop();
    node.depth = node.parent ? node.parent.depth + 1 : 0;
    nodes.push(node);
    if (node.children.length === 0) node.slot = leaves.push(node) - 1;
    for (const child of node.children.toReversed()) waiting.push(Object.assign(child, { parent: node }));
  }
  for (const node of nodes.toReversed()) node.slot ??= (node.children[0].slot + node.children.at(-1).slot) / 2;
  return { nodes, leaves };
}

function widest(items, measure) {
  return items.reduce((most, item) => Math.max(most, measure(item)), 0);
}

function placeDownward(nodes, leaves, canvas) {
  const needed = 8 + Math.max(
    widest(nodes, boxWidth),
    widest(leaves, (leaf) => widest(leaf.lines, (line) => line.length * CHARACTER)),
  );
  const room = (canvas.clientWidth - 2 * MARGIN) / leaves.length;
  if (needed > room) return undefined;
  const slot = Math.min(room, needed + 64);
  const depth = widest(nodes, (node) => node.depth);
  const level = Math.max(42, Math.min(68, 340 / depth));
  for (const node of nodes) {
    node.x = MARGIN + (node.slot + 0.5) * slot;
    node.y = MARGIN + 10 + node.depth * level;
  }
  return { width: Math.floor(2 * MARGIN + leaves.length * slot), height: depth * level + 80 };
}

/** Gives each depth a column, and returns the right edge of the rightmost box. */
function placeColumns(nodes, slack) {
  const boxes = [];
  const edges = [];
  for (const node of nodes) {
    // A leaf has the rest of its row to itself, so it may run over into the next column.
    boxes[node.depth] = Math.max(boxes[node.depth] ?? 0, node.children.length && boxWidth(node));
    edges[node.depth] = Math.max(edges[node.depth] ?? 0, node.edge.length * CHARACTER + 9);
  }
  const lefts = [MARGIN];
  for (let depth = 1; depth < boxes.length; depth++) {
    lefts.push(lefts.at(-1) + boxes[depth - 1] + edges[depth] + slack);
  }
  for (const node of nodes) {
    node.x = lefts[node.depth] + boxWidth(node) / 2;
    node.y = MARGIN + (node.slot + 0.5) * ROW;
  }
  return widest(nodes, (node) => node.x + boxWidth(node) / 2);
}

function placeSideways(nodes, leaves, canvas) {
  const columns = leaves[0].lines.map((_, i) => widest(leaves, (leaf) => leaf.lines[i].length * CHARACTER + 12));
  const beside = columns.reduce((sum, width) => sum + width, MARGIN);
  const spare = () => canvas.clientWidth - 2 - beside - placeColumns(nodes, 0);
  // Merges give up their weights before the codes are pushed out of sight.
  if (spare() < 0) for (const node of nodes) if (node.tag) node.label = "";
  const slack = Math.max(0, Math.min(40, spare() / (widest(nodes, (node) => node.depth) || 1)));
  const right = placeColumns(nodes, slack);
  return { width: Math.ceil(right + beside), height: leaves.length * ROW + 2 * MARGIN, columns, right };
}

function drawEdge(layer, node, sideways) {
  const { x, y, parent, edge } = node;
  const group = shape(layer, "g", { class: node.far ? "edge far" : "edge" });
  // Many slanting edges from one node would run together, so those get a rail.
  const rail = parent.y + 16;
  const hasRail = parent.children.length > 2;
  const route = sideways ? ["V", y, "H", x] : hasRail ? ["V", rail, "H", x, "V", y] : ["L", x, y];
  shape(group, "path", { d: ["M", parent.x, parent.y, ...route].join(" ") });
  const place = sideways
    ? { x: x - boxWidth(node) / 2 - 4 - edge.length * CHARACTER / 2, y }
    : hasRail
    ? { x, y: (rail + y - 9) / 2 }
    : { x: x + (parent.x - x) * 0.45, y: y + (parent.y - y) * 0.45 };
  shape(group, "text", place, edge);
  return group;
}

function drawNode(layer, node, { columns, right }) {
  const { x, y, lines } = node;
  const isLeaf = node.children.length === 0;
  const group = shape(layer, "g", { class: isLeaf ? "node leaf" : "node" });
  const width = boxWidth(node);
  if (isLeaf && columns) {
    // Only codes and counts gain from standing in columns.
    const start = node.symbol === undefined ? x + width / 2 - 6 : right;
    shape(group, "path", { class: "leader", d: ["M", x, y, "H", start + 6].join(" ") });
    lines.reduce((left, line, i) => {
      shape(group, "text", { class: "beside", x: left, y }, line);
      return left + columns[i];
    }, start + 12);
  } else if (isLeaf) {
    lines.forEach((line, i) => shape(group, "text", { class: "below", x, y: y + 21 + 15 * i }, line));
  }
  const height = node.label ? 18 : 10;
  shape(group, "rect", { x: x - width / 2, y: y - height / 2, width, height, rx: isLeaf ? 4 : 9 });
  shape(group, "text", { x, y }, node.label);
  if (node.tag) shape(group, "title", {}, node.tag + " (" + node.weight + ")");
  if (node.tag && !columns) {
    const side = node.parent?.x > x ? -1 : 1;
    const beside = x + side * (width / 2 + 3 + node.tag.length * 3);
    shape(group, "text", { class: "tag", x: beside, y: y - 7 }, node.tag);
  }
  return group;
}

function drawTree(canvas, root, description) {
  const { nodes, leaves } = arrange(root);
  const layout = placeDownward(nodes, leaves, canvas) ?? placeSideways(nodes, leaves, canvas);
  const { width, height } = layout;
  const svg = shape(undefined, "svg", { width, height, role: "img", "aria-label": description });
  const [edgeLayer, nodeLayer] = [shape(svg, "g", {}), shape(svg, "g", {})];
  for (const node of nodes) {
    if (node.parent) node.edgeElement = drawEdge(edgeLayer, node, !!layout.columns);
    node.element = drawNode(nodeLayer, node, layout);
  }
  canvas.replaceChildren(svg);
  return nodes;
}

/** Scrolls a box, and never the page, until the element shows. */
function reveal(box, element) {
  const outer = box.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - Math.max(0, outer.height - inner.height) / 2;
  }
  if (inner.left < outer.left || inner.right > outer.right) {
    box.scrollLeft += inner.left - outer.left - Math.max(0, outer.width - inner.width) / 2;
  }
}
`;
