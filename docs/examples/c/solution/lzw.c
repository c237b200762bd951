// LZW with 12-bit codes, each stored in two bytes after "LZ". With -d, it decompresses.
#include <stdio.h>

enum { CODES = 4096 };
static unsigned short child[CODES][256], parent[CODES];
static unsigned char last[CODES];

static void put_code(int code) {
  putchar(code >> 8);
  putchar(code & 255);
}

static int compress(void) {
  fputs("LZ", stdout);
  int code = getchar(), next = 256;
  if (code == EOF) return 0;
  for (int byte; (byte = getchar()) != EOF;) {
    if (child[code][byte]) {
      code = child[code][byte];
      continue;
    }
    put_code(code);
    if (next < CODES) child[code][byte] = next++;
    code = byte;
  }
  put_code(code);
  return 0;
}

static int first_byte(int code) { return code < 256 ? code : first_byte(parent[code]); }

static void put_phrase(int code) {
  if (code >= 256) put_phrase(parent[code]);
  putchar(code < 256 ? code : last[code]);
}

static int decompress(void) {
  if (getchar() != 'L' || getchar() != 'Z') return 1;
  int before = -1, next = 256;
  for (int high; (high = getchar()) != EOF;) {
    int low = getchar(), code = high << 8 | low, grows = before >= 0 && next < CODES;
    if (low == EOF || code >= next + grows) return 1;
    if (grows) {
      parent[next] = before;
      last[next] = first_byte(code == next ? before : code);
      next++;
    }
    put_phrase(code);
    before = code;
  }
  return 0;
}

int main(int argc, char **argv) { return argc > 1 ? decompress() : compress(); }
