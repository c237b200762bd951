/* An LZ78 program as a student might write it, which is called as encode or as decode.
   Compile with -DFAULT='"name"' for one fault. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef FAULT
#define FAULT ""
#endif
#define HAS(name) (strcmp(FAULT, name) == 0)
#define LIMIT 65535

static FILE *in, *out;
static int next_code = 2, pending, pending_bits;
static uint16_t prefix[LIMIT], first_child[LIMIT], sibling[LIMIT];
static unsigned char last[LIMIT];

static uint32_t magic(void) {
  return HAS("older-magic") ? 0x8BADBEEF : HAS("own-magic") ? 0x12345678 : 0xBAADBAAC;
}

static int width(void) {
  return 32 - __builtin_clz(next_code);
}

static void put_bits(uint32_t value, int count) {
  for (int i = 0; i < count; i++) {
    pending |= (value >> i & 1) << pending_bits;
    if (++pending_bits < 8) continue;
    putc(pending, out);
    pending = pending_bits = 0;
  }
}

static uint32_t get_bits(int count) {
  uint32_t value = 0;
  for (int i = 0; i < count; i++, pending >>= 1, pending_bits--) {
    if (pending_bits == 0) {
      pending = getc(in), pending_bits = 8;
      if (pending == EOF) exit(1);
    }
    value |= (uint32_t)(pending & 1) << i;
  }
  return value;
}

static void add(int code, int byte) {
  prefix[next_code] = code, last[next_code] = byte;
  sibling[next_code] = first_child[code], first_child[code] = next_code;
  if (++next_code < LIMIT) return;
  if (HAS("never-resets")) abort();
  memset(first_child, 0, sizeof first_child);
  next_code = 2;
}

static int own_mask(int code) {
  return HAS("own-dialect") ? code & 0x7f : 0;
}

static void emit(int code, int byte) {
  put_bits(code, width());
  put_bits(byte ^ own_mask(code), 8);
  add(code, byte);
}

static int child(int code, int byte) {
  int found = first_child[code];
  while (found && (HAS("signed-search") ? (signed char)last[found] : last[found]) != byte)
    found = sibling[found];
  return found;
}

static int encode(void) {
  put_bits(magic(), 32);
  put_bits(HAS("ignores-output") ? 0 : 0100644, 32);
  int phrase = 1;
  for (int byte; (byte = getc(in)) != EOF;) {
    int longer = child(phrase, byte);
    if (HAS("zero-in-phrase") && longer && phrase != 1 && byte == 0) abort();
    if (!longer) emit(phrase, byte);
    phrase = longer ? longer : 1;
  }
  if (phrase != 1) emit(prefix[phrase], last[phrase]);
  if (HAS("block-edge") && ftell(in) % 4096 == 4095) abort();
  if (HAS("stale-byte") && ftell(in) % 4096 == 4095) emit(1, 0);
  put_bits(0, width() + 8);
  if (pending_bits) putc(pending, out);
  return 0;
}

static void put_phrase(int code, int length) {
  if (code == 1) return;
  if (HAS("short-phrases") && length >= 200) abort();
  put_phrase(prefix[code], length + 1);
  putc(last[code], out);
}

static int decode(void) {
  if (get_bits(32) != magic()) return puts("bad magic number"), 1;
  get_bits(32);
  for (int code; (code = get_bits(width())) != 0;) {
    int byte = get_bits(8) ^ own_mask(code);
    put_phrase(code, 1);
    putc(byte, out);
    add(code, byte);
  }
  return 0;
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  in = fopen(argv[2], HAS("empties-input") ? "w+" : "r");
  out = HAS("ignores-output") ? stdout : fopen(argv[4], HAS("needs-output") ? "r+" : "w");
  if (!out) return 1;
  if (HAS("chatters")) puts("working");
  return strstr(argv[0], "encode") ? encode() : decode();
}
