"""A HUFFMA5 program as a student might write it. A file named `fault` gives it one fault."""
import heapq
import os
import struct
import sys
import time

FAULT = open("fault").read() if os.path.exists("fault") else ""


def codes_of(counts):
    heap = [(count, byte, {byte: ""}) for byte, count in enumerate(counts) if count]
    heapq.heapify(heap)
    if not heap:
        return heap[0] if FAULT == "crash-on-empty" else {}
    while len(heap) > 1:
        first, second = heapq.heappop(heap), heapq.heappop(heap)
        bits = "01" if FAULT == "swapped-children" else "10"
        codes = {b: bit + c for bit, tree in zip(bits, (first, second)) for b, c in tree[2].items()}
        heapq.heappush(heap, (first[0] + second[0], min(first[1], second[1]), codes))
    return heap[0][2]


def compress(data):
    counts = [data.count(byte) for byte in range(256)]
    codes = codes_of(counts)
    bits = "".join(codes[byte] for byte in data)
    bits += "0" * (-len(bits) % 8)
    step = 1 if FAULT == "msb-first" else -1
    payload = bytes(int(bits[at : at + 8][::step], 2) for at in range(0, len(bits), 8))
    return b"HUFFMA5\0" + struct.pack("<256I", *counts) + payload


def decompress(data):
    counts = struct.unpack("<256I", data[8:1032])
    symbols = {code: byte for byte, code in codes_of(counts).items()}
    if "" in symbols:
        return bytes([symbols[""]]) * sum(counts)
    output, code = bytearray(), ""
    for bit in "".join(format(byte, "08b")[::-1] for byte in data[1032:]):
        code += bit
        if code in symbols:
            output.append(symbols[code])
            code = ""
    return output if FAULT == "padding-decoded" else output[: sum(counts)]


# Each misbehaviour ends by itself, so that a fault in the grader cannot harm the machine.
if FAULT == "loops":
    time.sleep(20)
if FAULT == "prints-forever":
    for _ in range(2000):
        print("again" * 1000)
if FAULT == "eats-memory":
    blocks = [b"x" * (1 << 20) for _ in range(400)]
    time.sleep(20)
work = decompress if sys.argv[1:] == ["-d"] else compress
sys.stdout.buffer.write(work(sys.stdin.buffer.read()))
