// What `renderView` hands to the page's script, as JSON. Both sides import this file.

/**
 * A key names one step on the page: `s12` is the symbol at position 12, `p12` the phrase there,
 * and `t0` the first trailer.
 */
export type Key = string;

// The nodes of a Huffman tree are numbered: 0 to 255 are bytes and 256 is EOF. These come next.

/** The one leaf that is drawn for all the bytes that an adaptive code has not seen yet. */
export const UNSEEN = 257;
/** The node that the first merge makes. Later merges follow in order. */
export const FIRST_MERGE = 258;
/** Stands for a missing child, where a stored table leaves a code unused. */
export const NO_NODE = -1;

/** The Huffman tree: one frame for a fixed code, and one per symbol for an adaptive code. */
export interface HuffmanFrames {
  /**
   * A frame lists the two children of each merge, merge by merge. A tree of one leaf lists just
   * that leaf. `null` means that the tree has the same shape as in the frame before.
   */
  frames: (number[] | null)[];
  /** The bit that leads to the first child of each merge. */
  firstBit: 0 | 1;
  /** Each leaf's label, by node number. */
  names: string[];
  /** Each leaf's weight in the first frame; `null` where damage hides it. */
  weights: (number | null)[];
  /** The symbol whose weight goes up by one between each frame and the next. */
  counted: number[];
  /** Each symbol's code, where the tree gives only the codes' lengths. */
  codes?: (string | undefined)[];
  /** For each merge, why its ties fell as they did. Absent where the merges are not known. */
  ties?: string[][];
}

/** A phrase in the dictionary, which is drawn as a tree of phrases. */
export interface TrieNode {
  /** The index of the phrase that this one extends; -1 for the root. */
  parent: number;
  code: string;
  /** The byte that it adds to its parent. */
  edge: string;
  text: string;
  /** The step that adds it, counted from 1; 0 if it was added before the window. */
  addedAt: number;
  /** Whether phrases that are not drawn lie between it and its parent. */
  skipsPhrases: boolean;
  /** The steps that use it or add it. */
  keys: Key[];
}

/** What the page says about a step, and what else lights up with it. */
export interface Caption {
  text: string;
  /** With two stages, the steps of the other stage that share bits with this one. */
  also?: Key[];
  symbol?: number;
  /** With an adaptive code, the frame whose tree gave this step its code. */
  frame?: number;
}

/** Each step's caption, in the order of the file. */
export type Captions = Record<Key, Caption>;

export interface PageData {
  huffman?: HuffmanFrames;
  trie?: TrieNode[];
  /** The steps that the dictionary's slider goes through. */
  trieKeys: Key[];
  captions: Captions;
}
