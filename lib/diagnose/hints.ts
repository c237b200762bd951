/** Every mistake that can be named, with where such a bug usually sits. */
export const HINTS = {
  "wrong-cookie":
    "Check the constant that starts the header, and how many of its bytes are written. " +
    "printf, << and strlen all leave out a string's NUL.",
  "big-endian": "Write the low byte first. Java's DataOutputStream and ByteBuffer, htonl, and " +
    'Python\'s to_bytes without "little" all write the high byte first.',
  "wrong-counts":
    "Look at the loop that reads and counts: read raw bytes, test for the end before using " +
    "one, and index a zeroed table of 32-bit counts with an unsigned value.",
  "no-payload":
    "A pipe cannot be rewound, so a second pass over stdin reads nothing: keep the input in " +
    "memory. In C++, seekg also fails after the end of a file until clear() is called.",
  "msb-first": "In the bit writer, put bit n of a byte at 1 << n. Both 1 << (7 - n) and " +
    "byte = byte << 1 | bit fill it from the top.",
  "reversed-codes":
    "A code gathered from leaf to root, or built with code << 1 | bit and then sent low bit " +
    "first, comes out backwards.",
  "swapped-children":
    "Where two trees are merged, the first taken out is the right child (bit 1), and the second " +
    "the left (bit 0). Check the merge, and the walk that assigns the bits.",
  "tie-break":
    "Wherever trees are compared, equal weights go by the smallest unsigned byte value in each " +
    "tree. Store that value in every node when merging, and check each place that sorts, sifts or inserts.",
  "absent-symbols": "Where the heap is filled, skip the byte values whose count is 0.",
  "lone-symbol-bit":
    "A tree that is one leaf has no edges, so its code is empty. Remove the special case that " +
    "gives it a bit.",
  "long-code":
    "Codes can pass 32 bits. Hold them in a 64-bit integer or a list of bits, and check that " +
    "the bit writer has room for a whole code beside the bits that are waiting.",
  "missing-tail": "After the last code, write the partly filled byte, then flush the output " +
    "buffer before the program exits.",
  "extra-tail":
    "Write the last byte only if it holds bits, write only the used part of the buffer, and " +
    "print nothing after the data.",
  "last-byte":
    "In the final flush, leave the waiting bits at the low end of the byte, and make the rest " +
    "zeros: clear the buffer after each byte that is written.",
  "text-mode":
    'Open the output in binary mode: "wb", ios::binary, _setmode(_fileno(stdout), _O_BINARY) ' +
    "or sys.stdout.buffer.",
  "re-encoded":
    "Write bytes, not characters: an OutputStream in Java, sys.stdout.buffer in Python. " +
    "PowerShell's > also re-encodes; redirect in cmd.exe.",
  "stray-text": "Send debugging text and statistics to stderr. The output carries data only.",
  "extra-symbol":
    "Look at how the end of the input is found: a read that fails must not yield a byte, and a " +
    "final phrase is written as its parent's code and its last byte.",
  "code-width":
    "A code's width is the bit length of the next free code, taken before that code is given " +
    "out. Check the bit-length function at powers of two and above 255.",
  "no-reset": "As soon as the next free code reaches 65535, empty the whole dictionary and set " +
    "the next free code to 2.",
  "partial-phrase": "After the loop, if the walk is not at the root, write the parent's code and " +
    "the last byte, then advance the next free code, before the STOP pair.",
  "not-optimal":
    "Each merge must take the two lightest trees. Check that a merged tree is put back " +
    "in its place by weight, and that the heap or list stays in order.",
  "symbols-skipped": "Read the input in the second pass just as in the first, and look up each " +
    "byte's code with an unsigned index.",
  "input-misread":
    "Look at the loop that reads the input: every byte that a read returns must be coded, once.",
  "block-boundary":
    "Look at what happens when the output buffer is full: write just the bytes that " +
    "it holds, clear it, and go on from its first bit.",
  "only-text":
    "Read the message. Check that the program takes these arguments, and send messages to stderr.",
  "whitespace-skipped":
    "Read raw bytes with fread, getchar or get: >> and scanf skip the bytes 0x09 to 0x0d and 0x20.",
  "header-misread":
    "Read the whole header as raw bytes, with fread or read, before the first code.",
  "not-decoded": "Turn the codes back into the original's bytes, and write those.",
  "lone-symbol-lost":
    "The tree is a single leaf, so there is no edge to follow. Write that byte as often as its count says.",
  "last-symbol-dropped":
    "Write a symbol as soon as its code is complete, and check the loop's bound.",
  "stopped-at-byte": "Data is no C string, and no byte value means the end of the file.",
  "no-output":
    "Check that it understands these arguments and flushes its output, and that a decoder reads the whole header first.",
  "cut-short": "Look for a buffer that is never flushed, or a loop that ends too soon.",
  "padding-decoded": "Stop when all the symbols are written, not when the bits run out.",
  "extra-output": "Write the data alone, stop at its end, and send any message to stderr.",
  "nul-dropped": "Data is no C string, and 0 cannot stand for a node that has no symbol.",
} as const;

export type MistakeId = keyof typeof HINTS;
