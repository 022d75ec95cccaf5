/* The C library's arguments, input, formatting, sorting, mathematics, jumps and clocks. */
#include <fenv.h>
#include <locale.h>
#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/times.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

static jmp_buf escape;
static __thread int calls = 5;

static int ascending(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static void farewell(void) { printf("%d calls\n", calls); }

static void descend(int depth) {
  volatile char frame[1000];
  frame[0] = calls++;
  if (depth == 0) longjmp(escape, 7);
  descend(depth - 1);
  frame[1] = frame[0];
}

int main(int argc, char **argv) {
  atexit(farewell);
  for (int i = 1; i < argc; i++) printf("[%s]", argv[i]);
  printf("%s %d %d\n", setlocale(LC_ALL, ""), getenv("HOME") != 0, isatty(1));
  for (char line[80]; fgets(line, sizeof line, stdin);) printf("%zu %a\n", strlen(line), atof(line));

  static int numbers[5000];
  for (int i = 0; i < 5000; i++) numbers[i] = rand() % 100000;
  qsort(numbers, 5000, sizeof *numbers, ascending);
  printf("%d %d %d\n", numbers[0], numbers[2500], numbers[4999]);

  int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
  for (int i = 0; i < 4; i++)
    for (double x = -2.5; x < 900; x = x * x + 0.1) {
      fesetround(modes[i]);
      feclearexcept(FE_ALL_EXCEPT);
      printf("%a %a %a %a %ld %.25Lg", sin(x), exp(x * x), log(x), powf(x, 3), lrint(x), 1.0L / x);
      printf(" %x\n", fetestexcept(FE_ALL_EXCEPT));
    }

  if (setjmp(escape) == 0) descend(7000);

  struct timespec before, after;
  clock_gettime(CLOCK_MONOTONIC, &before);
  usleep(2000);
  clock_gettime(CLOCK_MONOTONIC, &after);
  long nanos = (after.tv_sec - before.tv_sec) * 1000000000 + after.tv_nsec - before.tv_nsec;
  struct utsname name;
  struct rusage usage;
  struct tms ticks;
  uname(&name);
  printf("%d %s %d %d\n", nanos >= 2000000, name.machine, getrusage(RUSAGE_SELF, &usage),
         times(&ticks) != -1);
  return 42;
}
