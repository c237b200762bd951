// The script of explain's page. After changing a file in this folder, run `deno task embed`, which
// bundles them into ../embedded.ts.

import type { PageData } from "../page_data.ts";
import { dictionaryFigure } from "./dictionary_figure.ts";
import { find } from "./dom.ts";
import { huffmanFigure } from "./huffman_figure.ts";
import { Highlighter, listenForPicks } from "./linking.ts";

const { huffman, trie, trieKeys, captions }: PageData = JSON.parse(find("#data").textContent!);
const highlighter = new Highlighter(captions);
if (trie) highlighter.figures.push(dictionaryFigure(trie, trieKeys, highlighter));
if (huffman) highlighter.figures.push(huffmanFigure(huffman, highlighter));
listenForPicks(highlighter);
