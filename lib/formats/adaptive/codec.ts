import { AdaptiveCoder } from "../../coding/adaptive_kernel.ts";
import type { Input, Steps } from "../../coding/steps.ts";

/** Noise needs a rebuild for nearly every symbol. Small pieces keep signals and progress prompt. */
const PIECE_SIZE = 8192;

export function* encode(input: Input): Steps {
  const coder = new AdaptiveCoder();
  for (let piece; (piece = yield* input.read(PIECE_SIZE)).length > 0;) yield coder.encode(piece);
  yield coder.encodeEof();
  coder.finish();
}

export function* decode(input: Input): Steps {
  const coder = new AdaptiveCoder();
  while (true) {
    const piece = yield* input.require("before the EOF symbol", PIECE_SIZE);
    const { output, rest } = coder.decode(piece);
    yield output;
    if (!rest) continue;
    input.unread(rest);
    return coder.finish();
  }
}
