// Stands in for libFuzzer: runs a target on the files named, and on each of them cut short.
#include <stdio.h>

#include "harness.h"

enum { LONGEST = 4096, CUTS = 4 };

int main(int count, char **paths) {
  for (int i = 1; i < count; i++) {
    uint8_t bytes[LONGEST];
    FILE *file = fopen(paths[i], "rb");
    require(file != NULL, paths[i]);
    size_t size = fread(bytes, 1, sizeof bytes, file);
    (void)fclose(file);
    for (size_t cut = 1; cut <= CUTS; cut++) LLVMFuzzerTestOneInput(bytes, size * cut / CUTS);
  }
  printf("%s: %d seeds passed\n", paths[0], count - 1);
  return 0;
}
