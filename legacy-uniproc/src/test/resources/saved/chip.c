/* Starts what its first argument names, computes for a while, and prints what it sees of the chip. */
#include "../events/show.h"
#include <sys/auxv.h>
#include <sys/stat.h>
#include <sys/sysinfo.h>

static void print_file(const char *path) {
  char text[32] = {0};
  read(open(path, O_RDONLY), text, sizeof text - 1);
  puts(text);
}

static void look(const char *what) {
  if (strstr(what, "cpus")) SHOW(get_nprocs());
  if (strstr(what, "clock")) SHOW(now_on(CLOCK_MONOTONIC));
  if (strstr(what, "caches")) print_file("/sys/devices/system/cpu/cpu0/cache/index0/size");
  if (strstr(what, "memory")) print_file("/proc/meminfo");
}

static void *doze(void *unused) {
  usleep(900);
  SHOW(now_on(CLOCK_MONOTONIC));
  return 0;
}

static void ring(int number, siginfo_t *info, void *context) { SHOW(now_on(CLOCK_MONOTONIC)); }

static void compute(long steps) {
  for (volatile long i = 0; i < steps; i++) {}
}

int main(int argc, char **argv) {
  compute(5000);
  int file = open("out", O_WRONLY | O_CREAT, 0600);
  usleep(5);
  write(file, "x", 1);
  handle(SIGALRM, ring, 0);
  if (strstr(argv[1], "alarm")) ualarm(700, 0);
  pthread_t sleeper = strstr(argv[1], "sleeper") ? start(doze, 0) : 0;
  look(argv[1]);
  compute(500000);
  if (sleeper) pthread_join(sleeper, 0);
  struct stat status;
  fstat(file, &status);
  SHOW(nanos_of(status.st_mtim));
  SHOW(getauxval(AT_L1D_CACHESIZE));
  SHOW(getauxval(AT_L3_CACHESIZE));
  look("cpus clock caches memory");
}
