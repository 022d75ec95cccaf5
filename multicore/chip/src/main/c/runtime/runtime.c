// Runs a sequential workload. The only system calls are write and exit_group.
#include "runtime.h"

#include "process.h"

enum { MAX_ROUNDS = 1000000 };

// Returns 0 unless the text is a decimal number from 1 to MAX_ROUNDS.
static uint32_t parse_rounds(const char *text) {
  uint32_t rounds = 0;
  for (; *text >= '0' && *text <= '9' && rounds <= MAX_ROUNDS; text++) {
    rounds = rounds * 10 + (uint32_t)(*text - '0');
  }
  return *text == '\0' && rounds <= MAX_ROUNDS ? rounds : 0;
}

static void run_command(long argc, char **argv) {
  uint32_t rounds = argc > 1 ? parse_rounds(argv[1]) : workload.default_rounds;
  if (argc > 2 || rounds == 0) {
    exit_with_line(STATUS_USAGE, "usage: ", workload.name,
                   " [ROUNDS], where ROUNDS is a whole number from 1 to 1000000");
  }
  if (workload.set_up != NULL) {
    workload.set_up();
  }
  for (uint32_t round = 0; round < rounds; round++) {
    workload.run_round();
  }
  if (workload.finish != NULL) {
    workload.finish();
  }
}
