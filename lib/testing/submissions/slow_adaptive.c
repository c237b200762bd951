/* An encoder and a decoder with the calls of the adaptive assignment, and the pace of a program
   that builds a new tree for every byte. With -DLOSES_LAST_BYTE, the encoder has that fault. */
#include <sys/stat.h>
#include <time.h>
#define main huffman_main
#include "huffman.c"
#undef main

#define SECONDS_PER_BYTE 0.0005

static void work_for(const char *original) {
  struct stat file;
  stat(original, &file);
  while (clock() < file.st_size * SECONDS_PER_BYTE * CLOCKS_PER_SEC) {}
}

int main(int argc, char **argv) {
  int encodes = strstr(argv[0], "encoder") != NULL;
  char name[4096];
  snprintf(name, sizeof name, "%s%s", argv[1], encodes ? ".comp" : ".txt");
  freopen(argv[1], "rb", stdin);
  freopen(name, "wb", stdout);
  int status = encodes ? compress() : decompress();
  fflush(stdout);
#ifdef LOSES_LAST_BYTE
  if (encodes && ftell(stdout) > 1032) truncate(name, ftell(stdout) - 1);
#endif
  work_for(encodes ? argv[1] : name);
  return status;
}
