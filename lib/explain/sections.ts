// Turns an explanation into the tables that the terminal and the page show.

import { hexByte } from "../bits/bytes.ts";
import type { DictionaryStage, Format } from "../formats/format.ts";
import { formatNamed } from "../formats/table.ts";
import { counted } from "../text.ts";
import type { Explanation, Milestone, PhraseStep, PlacedBits, SymbolStep } from "./explanation.ts";
import { phraseName, placeName, shortCode, symbolName } from "./names.ts";
import { bytePictures } from "./places.ts";
import { type Section, section } from "./section.ts";
import { changesOf, trailerName, WHEN_FULL, windowNote } from "./sentences.ts";
import { hasTwoStages, isAdaptive, writesPairs } from "./traits.ts";
import { TREE_METHODS } from "./tree_methods.ts";

function picture(placed: PlacedBits): string {
  const bytes = bytePictures(placed);
  return (bytes.length > 3 ? [bytes[0], `(${bytes.length - 2} more)`, bytes.at(-1)] : bytes)
    .join(" ");
}

/** The window's steps, then the ending's, with a gap if steps between them are left out. */
function joinSteps<Step extends { position: number }>(
  window: Step[],
  ending: Step[],
  lengthOf: (step: Step) => number,
): (Step | "gap")[] {
  const last = window.at(-1);
  const apart = last && ending.length > 0 && last.position + lengthOf(last) < ending[0].position;
  return [...window, ...apart ? ["gap" as const] : [], ...ending];
}

function placesNote({ bitOrder }: Explanation): string {
  const end = bitOrder === "lsb-first" ? "bit 0 upward" : "bit 7 downward";
  return `A place is BYTE.BIT. Bytes fill from ${end}, and are drawn with bit 7 on the left.`;
}

/** Makes a function that gives the value of each byte whose last bit a step writes. */
function completedBytes({ fileBytes, bitOrder }: Explanation): (placed: PlacedBits) => string {
  const values = new Map(fileBytes.map(({ offset, value }) => [offset, value]));
  return ({ places }) => {
    const bytes = places.filter(({ to }) => to === (bitOrder === "lsb-first" ? 7 : 0))
      .map(({ offset }) => hexByte(values.get(offset)!));
    return (bytes.length > 3 ? [bytes[0], "...", bytes.at(-1)] : bytes).join(" ");
  };
}

function tableSection({ table, error }: Explanation, format: Format): Section {
  const total = table.reduce((sum, { count = 0 }) => sum + count, 0);
  const hasCodes = format.huffmanStage !== undefined;
  return section(
    "table",
    hasCodes ? "Counts and codes" : "Counts",
    [
      hasTwoStages(format) && "These are of the bytes of the LZW stream.",
      isAdaptive(format) && "These are as they stand after the last symbol read.",
      error && !hasCodes && "These are of the part that could be read.",
    ],
    table,
    {
      "symbol": ({ symbol }) => symbolName(symbol, format),
      "value": ({ symbol }) => symbol,
      "entry at": ({ offset }) => offset,
      "count": ({ count }) => count,
      "ideal bits": ({ count }) => count ? Math.log2(total / count).toFixed(2) : undefined,
      "bits": ({ code, length }) => code?.length ?? length,
      "code": ({ code }) => code === "" ? "(none)" : code,
    },
  );
}

function mergeSection({ merges }: Explanation, format: Format): Section {
  const title = isAdaptive(format) ? "Merges of the last tree" : "Merges";
  return section("merges", title, [TREE_METHODS[format.name]?.rule], merges, {
    "merge": ({ number }) => `#${number}`,
    "first": ({ first }) => `${first.name} (${first.weight})`,
    "second": ({ second }) => `${second.name} (${second.weight})`,
    "weight": ({ weight }) => weight,
    "ties": ({ ties }) => ties.join("\n"),
  });
}

const FIRST_CODES: Record<DictionaryStage["startsWith"], string> = {
  "empty-phrase": "Code 1 is the empty phrase. Each pair is a code, then a byte in 8 bits.",
  "alphabet": "The first codes are the alphabet's bytes, in order from 0.",
  "every-byte": "Codes 0 to 255 are the single bytes.",
};

function phraseSection(explanation: Explanation, format: Format, mover: string): Section {
  const { phrases, ending } = explanation;
  const inFile = !hasTwoStages(format);
  const completed = completedBytes(explanation);
  return section<PhraseStep>(
    "phrases",
    "Phrases",
    [
      format.dictionaryStage &&
      FIRST_CODES[format.dictionaryStage.startsWith] +
        (inFile ? "" : " Places here are in the LZW stream."),
      `Numbers are written low bit first. ${placesNote(explanation)}`,
      windowNote(explanation, mover),
    ],
    joinSteps(phrases, ending.phrases, ({ length }) => length),
    {
      "position": ({ position }) => position,
      "phrase": phraseName,
      "code": ({ code }) => code,
      "width": ({ width }) => width,
      "byte": ({ symbol }) => symbol === undefined ? undefined : symbolName(symbol, format),
      "place": ({ places }) => placeName(places),
      "in its bytes": picture,
      "completes": (step) => inFile ? completed(step) : undefined,
      "adds": ({ adds, then }) => {
        const entry = adds && `${adds.code}${writesPairs(format) ? "" : ` = ${phraseName(adds)}`}`;
        return [entry, then && WHEN_FULL[then]].filter(Boolean).join("; ");
      },
    },
  );
}

function milestoneSection({ dictionary }: Explanation, mover: string): Section {
  const { codes = 0, resets = 0, milestones = [], moreMilestones = 0 } = dictionary ?? {};
  return section<Milestone>(
    "milestones",
    "Widths and resets",
    [
      `The file has ${counted(codes, "phrase")} and ${counted(resets, "reset")}.`,
      moreMilestones > 0 &&
      `${moreMilestones} later changes are left out; ${mover} moves this list.`,
    ],
    milestones,
    {
      "position": ({ position }) => position,
      "file byte": ({ offset }) => offset,
      "change": ({ kind, width }) =>
        kind === "width" ? `codes take ${width} bits` : WHEN_FULL[kind],
    },
  );
}

function symbolSection(explanation: Explanation, format: Format, mover: string): Section {
  const { symbols, ending } = explanation;
  const steps = joinSteps(symbols, ending.symbols, ({ repeat = 1 }) => repeat);
  const [title, notes] = hasTwoStages(format)
    ? ["Bytes of the LZW stream", []]
    : ["Symbols", [placesNote(explanation), windowNote(explanation, mover)]];
  const hasRuns = steps.some((step) => step !== "gap" && shortCode(step.bits) !== step.bits);
  return section<SymbolStep>(
    "symbols",
    title,
    [...notes, hasRuns && "In a long code, 1{20} is twenty ones."],
    steps,
    {
      "position": ({ position }) => position,
      "symbol": ({ symbol }) => symbolName(symbol, format),
      "times": ({ repeat }) => repeat,
      "weight": ({ weight }) => weight,
      "code": ({ bits }) => shortCode(bits) || "(none: there is one distinct byte)",
      "place": ({ places }) => placeName(places),
      "in its bytes": picture,
      "completes": completedBytes(explanation),
      "codes that then change": (step) => changesOf(step, format),
    },
  );
}

function trailerSection(explanation: Explanation): Section {
  const completed = completedBytes(explanation);
  return section("trailers", "End of the stream", [], explanation.trailers, {
    "part": trailerName,
    "bits": ({ bits }) => bits.length,
    "place": ({ places }) => placeName(places),
    "in its bytes": picture,
    "completes": (trailer) => trailer.within === "file" ? completed(trailer) : undefined,
  });
}

function sizeSection({ statistics, error, dictionary, streams }: Explanation): Section {
  const perSymbol = (bits: number): string => `${bits.toFixed(4)} bits per symbol`;
  const rows: [string, string][] = [
    ["original", counted(statistics.originalBytes, "byte")],
    ["compressed", counted(statistics.compressedBytes, "byte")],
    ["codes alone", counted(statistics.payloadBits, "bit")],
  ];
  if (statistics.originalBytes > 0) {
    rows.push(
      ["entropy", perSymbol(statistics.entropy)],
      ["codes", perSymbol(statistics.bitsPerSymbol)],
      ["whole file", perSymbol(statistics.bitsPerSymbolWithHeader)],
    );
  }
  return section(
    "size",
    "Size",
    [
      error && "These figures are of the part that could be read.",
      streams.count > 1 && "These figures are of all the streams together.",
      dictionary && "The entropy is that of single bytes, which a dictionary can beat.",
    ],
    rows,
    { "measure": ([name]) => name, "value": ([, value]) => value },
  );
}

/** Every section that has something to say, in the order of the file. */
export function sectionsOf(explanation: Explanation, mover = "--from"): Section[] {
  const format = formatNamed(explanation.format);
  const header = section("header", "Header", [], explanation.header, {
    "offset": ({ offset }) => offset,
    "size": ({ size }) => size,
    "field": ({ name }) => name,
    "value": ({ value }) => value,
  });
  return [
    header,
    tableSection(explanation, format),
    mergeSection(explanation, format),
    phraseSection(explanation, format, mover),
    milestoneSection(explanation, mover),
    symbolSection(explanation, format, mover),
    trailerSection(explanation),
    sizeSection(explanation),
  ].filter(({ rows }) => rows.length > 0);
}
