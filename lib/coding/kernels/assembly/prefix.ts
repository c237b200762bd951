// The entry point of prefix.wasm.

export { INBOX, OUTBOX } from "./buffers";
export { crc32, digest } from "./checksums";
export { count, COUNTS, settleCounts } from "./count";
export { CODE_BITS, CODE_LENGTHS, pack, packedTail, startPacking, uncodedByte } from "./pack";
export { settleDecoded, startUnpacking, unpack, unpackedBits } from "./unpack";
export { DECODED, LEAF, TREE } from "./unpack_table";
