// Decides where a tree's nodes go. The tree grows downward if it fits across the page. Otherwise it
// grows sideways with one row for each leaf, so that text keeps its size however many leaves it has.

/** In pixels, as are all sizes here. */
export const CHARACTER_WIDTH = 7.3;
const ROW_HEIGHT = 26;
const MARGIN = 14;

/** What a figure says about a node. `Node` is the figure's own kind of node. */
export interface TreeNode<Node = unknown> {
  /** The text in its box. */
  label: string;
  /** The text on the edge from its parent. */
  edge: string;
  isEdgeDashed?: boolean;
  /** The lines of text under a leaf, or beside it. */
  lines: string[];
  /** Whether, in a sideways tree, the lines of all leaves stand in columns. */
  alignsLines?: boolean;
  /** A merge's number, which is written beside its box, and its tooltip. */
  merge?: { tag: string; tooltip: string };
  /** The step of the figure's slider at which the node appears. */
  addedAt: number;
  children: (Node & TreeNode<Node>)[];
}

/** A node with the position of its box's centre. */
export interface Placed<Node = TreeNode> {
  node: Node;
  parent: Placed<Node> | undefined;
  /** The text in its box: the node's label, unless there is no room for that. */
  label: string;
  depth: number;
  /** For a leaf, how many leaves come before it. A parent lies midway between its children. */
  slot: number;
  x: number;
  y: number;
}

export interface TreeLayout {
  width: number;
  height: number;
  /** For a sideways tree: where its boxes end, and the width of each column of text after them. */
  sideways?: { right: number; columns: number[] };
}

export function isLeaf({ node }: Placed): boolean {
  return node.children.length === 0;
}

export function boxWidth({ label }: Placed): number {
  return Math.max(label ? 20 : 10, label.length * CHARACTER_WIDTH + 10);
}

function largest<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  return items.reduce((most, item) => Math.max(most, measure(item)), 0);
}

/** Lists the nodes, parents first. It does not recurse, as a dictionary can be thousands deep. */
export function listNodes<Node extends TreeNode<Node>>(root: Node): Placed<Node>[] {
  const list: Placed<Node>[] = [];
  const waiting: [Node, Placed<Node> | undefined][] = [[root, undefined]];
  for (let leaves = 0; waiting.length > 0;) {
    const [node, parent] = waiting.pop()!;
    const depth = parent ? parent.depth + 1 : 0;
    const placed = { node, parent, label: node.label, depth, slot: 0, x: 0, y: 0 };
    if (isLeaf(placed)) placed.slot = leaves++;
    list.push(placed);
    for (const child of node.children.toReversed()) waiting.push([child, placed]);
  }
  for (const { node, parent, slot } of list.toReversed()) {
    if (parent?.node.children[0] === node) parent.slot += slot / 2;
    if (parent?.node.children.at(-1) === node) parent.slot += slot / 2;
  }
  return list;
}

/** Gives `undefined` if the leaves do not fit side by side. */
function placeDownward(nodes: Placed[], pageWidth: number): TreeLayout | undefined {
  const leaves = nodes.filter(isLeaf);
  const longestLine = largest(leaves, ({ node }) => largest(node.lines, (line) => line.length));
  const needed = 8 + Math.max(largest(nodes, boxWidth), longestLine * CHARACTER_WIDTH);
  const room = (pageWidth - 2 * MARGIN) / leaves.length;
  if (needed > room) return undefined;
  const slotWidth = Math.min(room, needed + 64);
  const depth = largest(nodes, (node) => node.depth);
  const levelHeight = Math.max(42, Math.min(68, 340 / depth));
  for (const node of nodes) {
    node.x = MARGIN + (node.slot + 0.5) * slotWidth;
    node.y = MARGIN + 10 + node.depth * levelHeight;
  }
  const width = Math.floor(2 * MARGIN + leaves.length * slotWidth);
  return { width, height: depth * levelHeight + 80 };
}

/** Gives each depth a column, `gap` apart, and returns the right edge of the rightmost box. */
function placeColumns(nodes: Placed[], gap: number): number {
  const boxes: number[] = [];
  const edges: number[] = [];
  for (const placed of nodes) {
    const { depth, node } = placed;
    // A leaf has the rest of its row to itself, so it may run over into the next column.
    boxes[depth] = Math.max(boxes[depth] ?? 0, isLeaf(placed) ? 0 : boxWidth(placed));
    edges[depth] = Math.max(edges[depth] ?? 0, node.edge.length * CHARACTER_WIDTH + 9);
  }
  const lefts = [MARGIN];
  for (let depth = 1; depth < boxes.length; depth++) {
    lefts.push(lefts[depth - 1] + boxes[depth - 1] + edges[depth] + gap);
  }
  for (const node of nodes) {
    node.x = lefts[node.depth] + boxWidth(node) / 2;
    node.y = MARGIN + (node.slot + 0.5) * ROW_HEIGHT;
  }
  return largest(nodes, (node) => node.x + boxWidth(node) / 2);
}

function placeSideways(nodes: Placed[], pageWidth: number): TreeLayout {
  const leaves = nodes.filter(isLeaf);
  const columns = leaves[0].node.lines.map((_, i) =>
    largest(leaves, ({ node }) => node.lines[i].length * CHARACTER_WIDTH + 12)
  );
  const textWidth = columns.reduce((sum, width) => sum + width, MARGIN);
  const spareWidth = (): number => pageWidth - 2 - textWidth - placeColumns(nodes, 0);
  // Rather than push the codes out of sight, shrink the merges to dots.
  if (spareWidth() < 0) {
    for (const placed of nodes) if (placed.node.merge) placed.label = "";
  }
  const depth = largest(nodes, (node) => node.depth);
  const right = placeColumns(nodes, Math.max(0, Math.min(40, spareWidth() / (depth || 1))));
  const height = leaves.length * ROW_HEIGHT + 2 * MARGIN;
  return { width: Math.ceil(right + textWidth), height, sideways: { right, columns } };
}

/** Sets each node's `x` and `y`. */
export function placeNodes(nodes: Placed[], pageWidth: number): TreeLayout {
  return placeDownward(nodes, pageWidth) ?? placeSideways(nodes, pageWidth);
}
