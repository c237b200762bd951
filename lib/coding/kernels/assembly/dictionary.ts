// The entry point of dictionary.wasm.

export { INBOX, OUTBOX } from "./buffers";
export { decodedBits, encodedTail, nextFreeCode, refusedCode } from "./code_stream";
export { decodeLz78, encodeLz78, finishLz78, startLz78 } from "./lz78";
export { ALPHABET, decodeLzw, encodeLzw, finishLzw, startLzw } from "./lzw";
