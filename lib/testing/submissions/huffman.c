/* A HUFFMA5 program as a student might write it. Compile with -DFAULT='"name"' for one fault. */
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#ifndef FAULT
#define FAULT ""
#endif
#define HAS(name) has(FAULT, name)

/* Several faults are joined by a plus. */
static int has(const char *faults, const char *name) {
  size_t length = strcspn(faults, "+");
  if (length == strlen(name) && strncmp(faults, name, length) == 0) return 1;
  return faults[length] && has(faults + length + 1, name);
}

struct node {
  uint64_t weight;
  int smallest, parent, child[2];
};

static struct node nodes[511];
static uint32_t counts[256];
static int node_count = 256;

static int tie_key(int node) {
  if (HAS("ties-reversed")) return -nodes[node].smallest;
  return HAS("tie-break") ? (signed char)nodes[node].smallest : nodes[node].smallest;
}

static int take_lightest(int *queue, int *length) {
  int best = 0;
  for (int i = 1; i < *length; i++) {
    uint64_t a = nodes[queue[i]].weight, b = nodes[queue[best]].weight;
    if (a < b || (a == b && tie_key(queue[i]) < tie_key(queue[best]))) best = i;
  }
  int node = queue[best];
  queue[best] = queue[--*length];
  return node;
}

static int build_tree(void) {
  int queue[256], length = 0;
  for (int byte = 0; byte < 256; byte++) {
    nodes[byte] = (struct node){counts[byte], byte, -1, {-1, -1}};
    if (counts[byte] || HAS("absent-symbols")) queue[length++] = byte;
  }
  if (length == 0 && HAS("crash-on-empty")) raise(SIGSEGV);
  if (length > 100 && HAS("few-symbols")) abort();
  for (int byte = 0x80; byte < 256; byte++)
    if (counts[byte] && length > 30 && HAS("high-among-many")) abort();
  while (length > 1) {
    int a = take_lightest(queue, &length), b = take_lightest(queue, &length);
    int swap = HAS("swapped-children");
    int smallest = nodes[tie_key(a) < tie_key(b) ? a : b].smallest;
    nodes[node_count] =
        (struct node){nodes[a].weight + nodes[b].weight, smallest, -1, {swap ? a : b, swap ? b : a}};
    nodes[a].parent = nodes[b].parent = queue[length++] = node_count++;
  }
  return length ? queue[0] : -1;
}

static void put(int byte) {
  if (HAS("text-mode") && byte == '\n') putchar('\r');
  if (HAS("re-encoded") && byte >= 0x80) {
    putchar(0xc0 | byte >> 6);
    byte = 0x80 | (byte & 0x3f);
  }
  putchar(byte);
}

static int pending, pending_bits;

static void put_bit(int bit) {
  pending |= bit << (HAS("msb-first") ? 7 - pending_bits : pending_bits);
  if (++pending_bits < 8) return;
  put(pending);
  pending = pending_bits = 0;
}

static void put_code(int leaf) {
  int bits[256], length = 0;
  for (int node = leaf; nodes[node].parent >= 0; node = nodes[node].parent)
    bits[length++] = nodes[nodes[node].parent].child[1] == node;
  if (length == 0 && HAS("lone-symbol-bit")) put_bit(0);
  if (length > 6 && HAS("short-codes")) abort();
  for (int i = 0; i < length; i++) {
    if (HAS("long-code") && i >= 8) put_bit(0);
    else put_bit(bits[HAS("reversed-codes") ? i : length - 1 - i]);
  }
}

static int get(void) {
  int byte = getchar();
  while (HAS("skips-spaces") && byte == ' ') byte = getchar();
  if (HAS("aborts-on-high-byte") && byte >= 0x80) abort();
  if (HAS("reads-6k") && ftell(stdin) > 6144) return EOF;
  return HAS("wrong-counts") && byte == 0xff ? EOF : byte;
}

static int compress(void) {
  for (int byte; (byte = get()) != EOF;) counts[byte]++;
  if (HAS("stray-text")) puts("counting done");
  fwrite(HAS("wrong-cookie") ? "HUFFMA3" : "HUFFMA5", 1, 8, stdout);
  for (int i = 0; i < 1024; i++)
    put(counts[i / 4] >> 8 * (HAS("big-endian") ? 3 - i % 4 : i % 4) & 0xff);
  build_tree();
  if (!HAS("no-payload")) rewind(stdin);
  for (int byte; (byte = get()) != EOF;) put_code(byte);
  if (pending_bits && HAS("last-byte")) pending <<= 8 - pending_bits;
  if (pending_bits && !HAS("missing-tail")) put(pending);
  if (HAS("extra-tail")) put(0);
  if (HAS("aborts-on-whole-bytes") && !pending_bits && node_count > 256) abort();
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  if (HAS("flaky")) printf("%*s", (int)(1 + now.tv_nsec % 99991), "");
  return 0;
}

static int refuse(void) {
  if (HAS("aborts-on-invalid")) abort();
  return !HAS("accepts-invalid");
}

static int decompress(void) {
  unsigned char header[1032];
  if (fread(header, 1, sizeof header, stdin) != sizeof header) return refuse();
  uint64_t left = 0;
  for (int i = 0; i < 1024; i++) counts[i / 4] |= (uint32_t)header[8 + i] << 8 * (i % 4);
  for (int byte = 0; byte < 256; byte++) left += counts[byte];
  for (int byte = 0; byte < 256; byte++)
    if (HAS("small-counts") && counts[byte] > 300) abort();
  int root = build_tree(), node = root;
  if (root < 256) {
    while (left-- && !HAS("lone-symbol-lost")) putchar(root);
    return 0;
  }
  if (HAS("last-symbol-dropped")) left--;
  for (int byte; left && (byte = getchar()) != EOF;) {
    if (HAS("decodes-6k") && ftell(stdin) > 6144) return 0;
    if (HAS("late-refill") && ftell(stdin) % 4096 == 1) byte &= ~1;
    for (int bit = 0; bit < 8 && left; bit++) {
      node = nodes[node].child[byte >> bit & 1];
      if (node >= 256) continue;
      putchar(node);
      node = root;
      if (!HAS("padding-decoded")) left--;
    }
  }
  return left && !HAS("padding-decoded") ? refuse() : 0;
}

/* Each of these ends by itself, so that a fault in the grader cannot harm the machine. */
static void misbehave(void) {
  alarm(20);
  while (HAS("loops")) pause();
  while (HAS("prints-forever")) puts("again and again");
  while (HAS("complains-forever")) fputs("again and again and again and again\n", stderr);
  for (int i = 0; HAS("eats-memory") && i < 400; i++) {
    char *volatile block = malloc(1 << 20);
    memset(block, 1, 1 << 20);
  }
  if (HAS("eats-memory")) pause();
  if (HAS("leaks")) *(char *volatile)malloc(99) = 0;
  if (HAS("never-reads")) exit(0);
  if (HAS("prints-invalid-utf8")) {
    fputs("\xff\xfe\x1b[2J<b>", stderr);
    exit(3);
  }
  if (HAS("leaves-children") && fork() == 0) {
    setsid();
    sleep(20);
    exit(0);
  }
}

int main(int argc, char **argv) {
  if (*FAULT) misbehave();
  return argc > 1 && strcmp(argv[1], "-d") == 0 ? decompress() : compress();
}
