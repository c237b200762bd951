import { viewOf } from "../../bits/bytes.ts";
import { LZ78_METHOD, PhrasePacker, PhraseUnpacker } from "../../coding/dictionary_kernel.ts";
import type { Input, Steps } from "../../coding/steps.ts";
import type { FileFacts } from "../format.ts";
import { undefinedCode } from "../undefined_code.ts";
import { DEFAULT_MODE, HEADER_SIZE, MAGICS, MODE_OFFSET, STOP, widthFor } from "./layout.ts";

export function* encode(input: Input, { mode = DEFAULT_MODE }: FileFacts): Steps {
  const header = new Uint8Array(HEADER_SIZE);
  header.set(MAGICS[0]);
  viewOf(header).setUint16(MODE_OFFSET, mode, true);
  yield header;
  const packer = new PhrasePacker(LZ78_METHOD);
  yield* input.each((piece) => packer.push(piece));
  yield packer.finish();
}

export function* decode(input: Input): Steps<FileFacts> {
  const header = yield* input.take(HEADER_SIZE, `inside the ${HEADER_SIZE}-byte header`);
  const unpacker = new PhraseUnpacker(LZ78_METHOD);
  const piece = yield* unpacker.decodeAll(input, () => "before the STOP code");

  if (unpacker.refusedCode !== STOP) {
    throw undefinedCode(HEADER_SIZE + Math.floor(unpacker.bitsUsed / 8), unpacker.refusedCode!);
  }
  // STOP's symbol takes one byte more than its code. Some encoders leave that byte out.
  const codeEnd = HEADER_SIZE +
    Math.ceil((unpacker.bitsUsed + widthFor(unpacker.nextFreeCode)) / 8);
  unpacker.finish();
  input.unread(piece.subarray(piece.length - (input.offset - codeEnd)));
  yield* input.read(1);
  return { mode: viewOf(header).getUint16(MODE_OFFSET, true) };
}
