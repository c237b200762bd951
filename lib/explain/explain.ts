import { HuffmaError } from "../errors.ts";
import { HEAD_SIZE } from "../formats/foreign_files.ts";
import { chooseFormat } from "../formats/detect.ts";
import type { Format } from "../formats/format.ts";
import { weightsAfter, withCodeChanges } from "./code_changes.ts";
import { codeTableOf } from "./code_table.ts";
import type { Explanation, Statistics, StepWindow } from "./explanation.ts";
import { Recorder } from "./recorder.ts";
import { isAdaptive } from "./traits.ts";
import { TREE_METHODS } from "./tree_methods.ts";
import { walkOf } from "./walks.ts";

function statisticsOf({ position, payloadBits, byteCounts, reader }: Recorder): Statistics {
  const perByte = (bits: number): number => position === 0 ? 0 : bits / position;
  const information = byteCounts.filter((count) => count > 0)
    .reduce((bits, count) => bits + count * Math.log2(position / count), 0);
  return {
    originalBytes: position,
    compressedBytes: reader.offset,
    payloadBits,
    entropy: perByte(information),
    bitsPerSymbol: perByte(payloadBits),
    bitsPerSymbolWithHeader: perByte(reader.offset * 8),
  };
}

/**
 * Explains a compressed stream. Memory grows with the window, and not with the stream. Damage is
 * reported in the result's `error`. If `source` is "plain", the stream comes from our own encoder,
 * so an error is thrown instead.
 */
export function explainStream(
  format: Format,
  chunks: Iterable<Uint8Array>,
  window: StepWindow,
  source: Explanation["source"] = "compressed",
): Explanation {
  const recorder = new Recorder(format, chunks, window);
  const { reader, log } = recorder;
  const warnings: string[] = [];
  let error: Explanation["error"];
  try {
    // Throws if the magic number is wrong.
    chooseFormat(reader.peek(HEAD_SIZE).slice(), { format });
    walkOf(format)(reader);
    if (reader.hasBit) warnings.push(`other bytes follow the stream, from byte ${reader.offset}`);
  } catch (fault) {
    if (!(fault instanceof HuffmaError) || source === "plain") throw fault;
    const { code, message, offset } = fault;
    error = { code, message, offset, position: recorder.position };
  }
  recorder.finish();

  const { windowStart, windowEnd, stream, position } = recorder;
  const { table, merges, warning } = codeTableOf(format, recorder, error !== undefined);
  if (warning) warnings.push(warning);
  if (!windowStart && position > 0) {
    warnings.push("the window starts past the last step, so the last few are shown");
  }
  const { symbols, phrases } = log.window();
  const weights = isAdaptive(format)
    ? weightsAfter(windowStart?.counts ?? recorder.symbolCounts)
    : undefined;
  const ending = error || !windowStart ? log.ending() : { symbols: [], phrases: [] };
  return {
    format: format.name,
    source,
    bitOrder: format.bitOrder,
    streams: { count: recorder.streamCount, shown: stream.number },
    header: stream.header,
    table,
    merges,
    window: {
      from: windowStart?.position ?? position,
      count: window.count,
      next: windowEnd,
      weights,
    },
    symbols: weights ? withCodeChanges(symbols, weights, TREE_METHODS[format.name]!) : symbols,
    phrases,
    ending,
    fileBytes: log.fileBytes(),
    dictionary: format.dictionaryStage ? recorder.dictionary : undefined,
    trailers: stream.trailers,
    statistics: statisticsOf(recorder),
    warnings,
    error,
  };
}
