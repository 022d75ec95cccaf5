// Runs a parallel workload.
#include "parallel.h"

#include "../region_of_interest.h"
#include "process.h"

enum { MAX_WORK = 1000000000 };

struct arguments arguments;

static _Noreturn void exit_with_usage(void) {
  exit_with_line(STATUS_USAGE, "usage: ", workload.name, workload.usage);
}

static uint32_t parse_number(const char *text, uint32_t least, uint32_t most) {
  uint64_t number = 0;
  const char *next = text;
  for (; *next >= '0' && *next <= '9' && number <= most; next++) {
    number = number * 10 + (uint64_t)(*next - '0');
  }
  if (next == text || *next != '\0' || number < least || number > most) {
    exit_with_usage();
  }
  return (uint32_t)number;
}

static void run_command(long argc, char **argv) {
  if (argc > (workload.takes_serial_percent ? 4 : 3)) {
    exit_with_usage();
  }
  uint32_t threads = argc > 1 ? parse_number(argv[1], 0, MAX_THREADS) : 0;
  arguments.threads = threads == 0 ? count_cpus() : threads;
  arguments.work = argc > 2 ? parse_number(argv[2], 1, MAX_WORK) : workload.default_work;
  arguments.serial_percent = argc > 3 ? parse_number(argv[3], 0, 100) : 0;
  if (workload.set_up != NULL) {
    workload.set_up();
  }
  corelocal_begin_region();
  workload.run();
  corelocal_end_region();
  workload.finish();
}
