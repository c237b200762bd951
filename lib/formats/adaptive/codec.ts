import { BitWriter } from "../../bits/bit_writer.ts";
import { AdaptiveModel, EOF } from "../../coding/adaptive_model.ts";
import type { Input, Steps } from "../../coding/steps.ts";

/** Noise needs a rebuild for nearly every symbol. Small pieces keep signals and progress prompt. */
const PIECE_SIZE = 8192;

export function* encode(input: Input): Steps {
  const model = new AdaptiveModel();
  const writer = new BitWriter("msb-first");
  const code = new Uint8Array(256);
  const write = (symbol: number): void => {
    for (let i = model.encodeInto(symbol, code) - 1; i >= 0; i--) writer.writeBit(code[i]);
  };
  for (let piece; (piece = yield* input.read(PIECE_SIZE)).length > 0;) {
    piece.forEach(write);
    yield writer.take();
  }
  write(EOF);
  yield writer.finish();
}

/** Decodes a piece up to any EOF. Returns the bytes made, and where in the piece EOF ended. */
function decodePiece(
  model: AdaptiveModel,
  piece: Uint8Array,
  output: Uint8Array,
): { length: number; end?: number } {
  let length = 0;
  for (let at = 0; at < piece.length; at++) {
    for (let place = 7; place >= 0; place--) {
      const symbol = model.decodeBit(piece[at] >> place & 1);
      if (symbol === EOF) return { length, end: at + 1 };
      if (symbol !== undefined) output[length++] = symbol;
    }
  }
  return { length };
}

export function* decode(input: Input): Steps {
  const model = new AdaptiveModel();
  const output = new Uint8Array(PIECE_SIZE * 8);
  while (true) {
    const piece = yield* input.require("before the EOF symbol", PIECE_SIZE);
    const { length, end } = decodePiece(model, piece, output);
    yield output.subarray(0, length);
    if (end !== undefined) return input.unread(piece.subarray(end));
  }
}
