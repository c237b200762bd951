// The entry point of the WebAssembly module.

export { INBOX, OUTBOX } from "./buffers";
export { crc32, digest } from "./checksums";
export { count, COUNTS, settleCounts, startCounting } from "./count";
export { CODE_BITS, CODE_LENGTHS, pack, packedTail, startPacking, uncodedByte } from "./pack";
export { packBlock, resumePacking, shiftBlock } from "./pack";
export { resumeAt, settleDecoded, startUnpacking, unfinishedCode, unpack } from "./unpack";
export { forgetGuess, guessBlock, guessedStart, unpackedBits } from "./unpack";
export { GAPS } from "./unpack_gaps";
export { DECODED, LEAF, TREE } from "./unpack_table";
export { decodedBits, encodedTail, nextFreeCode, refusedCode } from "./code_stream";
export { decodeLz78, encodeLz78, finishLz78, startLz78 } from "./lz78";
export { ALPHABET, decodeLzw, encodeLzw, finishLzw, startLzw } from "./lzw";
export { decodeLz78Stretch, decodeLzwStretch } from "./stretches";
export { adaptiveEnd, decodeAdaptive, encodeAdaptive, finishAdaptive } from "./adaptive";
export { startAdaptive } from "./adaptive";
