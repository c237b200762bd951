import { formatNamed } from "../../formats/table.ts";
import { counted } from "../../text.ts";
import type { Explanation, PlacedBits } from "../explanation.ts";
import { phraseName, shortCode, symbolName } from "../names.ts";
import { changesOf, trailerName, WHEN_FULL } from "../sentences.ts";
import { hasTwoStages } from "../traits.ts";
import type { Captions } from "./page_data.ts";
import { phraseKey, symbolKey } from "./panes.ts";

/** Where some bits lie, as the end of a sentence: ", in bits 2–5 of byte 7". */
function placeInWords({ places }: PlacedBits, unit: string): string {
  const parts = places.map(({ offset, from, to }) =>
    `${from === to ? `bit ${from}` : `bits ${from}–${to}`} of ${unit} ${offset}`
  );
  if (parts.length > 3) return `, from ${parts[0]} to ${parts.at(-1)}`;
  return parts.length > 0 ? `, in ${parts.join(" and ")}` : "";
}

export function captionsOf(explanation: Explanation): Captions {
  const format = formatNamed(explanation.format);
  const { ending, trailers } = explanation;
  const twoStages = hasTwoStages(format);
  const captions: Captions = {};
  [...explanation.symbols, ...ending.symbols].forEach((step, i) => {
    const { position, symbol, bits } = step;
    const changes = changesOf(step, format);
    const text = `${twoStages ? "Stream byte" : "Position"} ${position}: ` +
      `${symbolName(symbol, format)} is ${shortCode(bits) || "no bits"}${
        placeInWords(step, "byte")
      }.` +
      (changes ? ` Codes that then change: ${changes}.` : "");
    const frame = step.weight === undefined ? undefined : i;
    captions[symbolKey(step)] = {
      text,
      symbol,
      frame,
      also: twoStages ? [] : undefined,
    };
  });
  for (const step of [...explanation.phrases, ...ending.phrases]) {
    const { position, code, width, symbol, adds, then, places } = step;
    const text = `Position ${position}: ${phraseName(step)} is code ${code} (${width} bits)` +
      (symbol === undefined ? "" : ` and ${symbolName(symbol, format)}`) +
      `${placeInWords(step, twoStages ? "stream byte" : "byte")}.` +
      (adds ? ` It adds ${adds.code} = ${phraseName(adds)}.` : "") +
      (then ? ` Then ${WHEN_FULL[then]}.` : "");
    const also = twoStages ? places.map(({ offset }) => `s${offset}`) : undefined;
    for (const key of also ?? []) captions[key]?.also?.push(phraseKey(step));
    captions[phraseKey(step)] = { text, also };
  }
  trailers.forEach((trailer, i) => {
    const where = placeInWords(trailer, trailer.within === "file" ? "byte" : "stream byte");
    const text = `The ${trailerName(trailer)}: ${counted(trailer.bits.length, "bit")}${where}.`;
    captions[`t${i}`] = { text };
  });
  return captions;
}
