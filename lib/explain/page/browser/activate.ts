import type { PageData } from "../page_data.ts";
import { dictionaryFigure } from "./dictionary_figure.ts";
import { huffmanFigure } from "./huffman_figure.ts";
import { Highlighter, listenForPicks } from "./linking.ts";

/** Draws the figures of the markup that `renderView` gave, and links them to its panes. */
export function activateView({ huffman, trie, trieKeys, captions }: PageData): Highlighter {
  const highlighter = new Highlighter(captions);
  if (trie) highlighter.figures.push(dictionaryFigure(trie, trieKeys, highlighter));
  if (huffman) highlighter.figures.push(huffmanFigure(huffman, highlighter));
  listenForPicks(highlighter);
  return highlighter;
}
