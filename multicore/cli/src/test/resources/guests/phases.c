// Three phases of known lengths: 400k, 1200k and 400k instructions. The argument "marked" makes
// the second a region of interest, and "fails" exits with 3.
#include <string.h>

#include "region_of_interest.h"

// Each turn is four instructions.
#define LOOP(turns, work)                                                               \
  do {                                                                                  \
    long left = turns, x = 12345;                                                       \
    __asm__ volatile("1: " work "; " work "; addi %0, %0, -1; bnez %0, 1b" : "+r"(left), "+r"(x)); \
  } while (0)

int main(int argc, char **argv) {
  const char *mode = argc > 1 ? argv[1] : "";
  int is_marked = strcmp(mode, "marked") == 0;
  LOOP(100000, "add %1, %1, %0");
  if (is_marked) corelocal_begin_region();
  LOOP(300000, "mul %1, %1, %1");
  if (is_marked) corelocal_end_region();
  LOOP(100000, "div %1, %1, %0");
  return strcmp(mode, "fails") == 0 ? 3 : 0;
}
