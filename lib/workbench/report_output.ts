// The markup of what the page says about "Your output" or "Hex dump".

import { hexByte } from "../bits/bytes.ts";
import type { Mistake } from "../diagnose/mod.ts";
import { framesOfCodes } from "../explain/page/figures.ts";
import type { HuffmanFrames } from "../explain/page/page_data.ts";
import { formatNamed } from "../formats/table.ts";
import { counted, escapeMarkup, printable } from "../text.ts";
import { renderByteTable } from "./byte_table.ts";
import { readDump } from "./dump/read_dump.ts";
import {
  type Exercise,
  judgeOutput,
  type OutputDifference,
  type OutputJudgement,
} from "./judge_output.ts";
import { inBytes } from "./limits.ts";
import { cautionAboutLineEnds } from "./line_ends.ts";

export interface OutputRequest {
  exercise: Exercise;
  /** A file's bytes, or the text of a dump. */
  output: Uint8Array | string;
}

export interface TreePair {
  /** The right tree, then theirs: one for each `.canvas` of the markup. */
  frames: HuffmanFrames[];
  /** The symbols whose codes differ. */
  differing: number[];
}

export interface OutputReport {
  verdict: string;
  html: string;
  trees?: TreePair;
  /** Where the step of the first difference starts in the input. */
  inputOffset?: number;
}

function paragraphs(texts: readonly string[], className = ""): string {
  return texts.map((text) => `<p class="${className}">${escapeMarkup(printable(text))}</p>`).join(
    "",
  );
}

function renderMistake({ id, message, hint, alternative, tentative }: Mistake): string {
  const title = `${alternative ? "Or, less likely" : "Mistake"}: <code>${escapeMarkup(id)}</code>`;
  return `<div class="mistake"><h3>${title}${tentative ? " (tentative)" : ""}</h3>` +
    `${paragraphs([message])}${
      hint && `<p class="hint"><b>Hint.</b> ${escapeMarkup(hint)}</p>`
    }</div>`;
}

function renderDifference(
  { offset, field, details }: OutputDifference,
  due: Uint8Array,
  output: Uint8Array,
): string {
  const title = `First difference: byte ${offset} (${hexByte(offset)}), in ${escapeMarkup(field)}`;
  return `<section class="card" id="difference"><h3>${title}</h3>${
    renderByteTable(due, output, offset)
  }` +
    `${paragraphs(details.slice(0, 1))}${paragraphs(details.slice(1), "soft")}</section>`;
}

function treesOf({ codes }: OutputJudgement, { format }: Exercise): TreePair | undefined {
  if (!codes) return undefined;
  const frames = [codes.due, codes.theirs].flatMap((table) =>
    framesOfCodes(table, formatNamed(format)) ?? []
  );
  const dueCodes = new Map(codes.due.map(({ symbol, code }) => [symbol, code]));
  const differing = codes.theirs.filter(({ symbol, code }) => code !== dueCodes.get(symbol))
    .map(({ symbol }) => symbol);
  return frames.length === 2 && differing.length > 0 ? { frames, differing } : undefined;
}

function renderTrees({ differing }: TreePair, { isRight, mistakes }: OutputJudgement): string {
  const isGuess = mistakes.some(({ tentative }) => tentative);
  const card = (title: string, hint: string): string =>
    `<section class="card"><h3>${title} <small>${hint}</small></h3>` +
    '<div class="canvas" tabindex="0"></div></section>';
  return `<div class="pair" id="trees">${
    card(isRight ? "huffma's tree" : "The right tree", "point at a leaf to find it in both")
  }${
    card(
      "Your tree",
      `${isGuess ? "a guess" : "read"} from your bytes; ${
        counted(differing.length, "changed code")
      }, outlined`,
    )
  }</div>`;
}

/** Throws a `DumpError` for a dump that cannot be read. */
export function reportOutput({ exercise, output }: OutputRequest): OutputReport {
  const { due, format, source } = exercise;
  const likelyStarts = [due, ...source === "plain" ? formatNamed(format).magics : []];
  const dump = typeof output === "string" ? readDump(output, likelyStarts) : undefined;
  const bytes = dump?.bytes ?? output as Uint8Array;
  const judgement = judgeOutput(exercise, bytes);
  const { isRight, verdict, difference, mistakes, notes } = judgement;
  const trees = treesOf(judgement, exercise);
  const caution = !isRight && cautionAboutLineEnds(exercise, bytes);
  const reading = dump &&
    [`The dump holds ${inBytes(bytes.length)}, read as ${dump.description}.`, ...dump.assumptions]
      .join(" ");
  const html = `<div class="pair"><section class="card verdict ${isRight ? "right" : "wrong"}">` +
    `<h2>${escapeMarkup(verdict)}</h2>${paragraphs(caution ? [caution] : [], "caution")}${
      mistakes.map(renderMistake).join("")
    }${paragraphs(notes)}` +
    `${paragraphs(reading ? [reading] : [], "soft")}</section>` +
    `${difference ? renderDifference(difference, due, bytes) : ""}</div>` +
    (trees ? renderTrees(trees, judgement) : "");
  return { verdict, html, trees, inputOffset: difference?.inputOffset };
}
