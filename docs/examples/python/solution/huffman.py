"""Huffman coding of text: a line of counts, and then the codes."""
import heapq
import json
from collections import Counter


def codes_for(counts):
    heap = sorted((count, letter, {letter: ""}) for letter, count in counts.items())
    while len(heap) > 1:
        halves = [heapq.heappop(heap), heapq.heappop(heap)]
        codes = {k: bit + v for bit, half in zip("01", halves) for k, v in half[2].items()}
        heapq.heappush(heap, (halves[0][0] + halves[1][0], min(codes), codes))
    return {k: v or "0" for k, v in heap[0][2].items()} if heap else {}


def compress(text):
    counts = Counter(text)
    codes = codes_for(counts)
    number = int("1" + "".join(codes[letter] for letter in text), 2)
    header = json.dumps(counts, separators=(",", ":")).encode()
    return header + b"\n" + number.to_bytes((number.bit_length() + 7) // 8, "big")


def decompress(data):
    header, body = data.split(b"\n", 1)
    letters = {code: letter for letter, code in codes_for(json.loads(header)).items()}
    text, code = [], ""
    for bit in bin(int.from_bytes(body, "big"))[3:]:
        code += bit
        if code in letters:
            text.append(letters[code])
            code = ""
    return "".join(text)
