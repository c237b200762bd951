"""Calls the student's huffman.py. With -d, it decompresses."""
import sys

import huffman

data = sys.stdin.buffer.read()
if "-d" in sys.argv:
    sys.stdout.buffer.write(huffman.decompress(data).encode("utf-8"))
else:
    sys.stdout.buffer.write(huffman.compress(data.decode("utf-8")))
