/* Uses its standard streams as files. The argument says how. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "region_of_interest.h"

static int is_regular(int descriptor) {
  struct stat status;
  return fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
}

static void read_twice(void) {
  int first = 0, again = 0;
  if (scanf("%d", &first) != 1) puts("no input");
  rewind(stdin);
  if (scanf("%d", &again) != 1) puts("no second pass");
  char *mapped = mmap(NULL, 2, PROT_READ, MAP_PRIVATE, 0, 0);
  printf("regular %d, first %d, again %d, mapped %.2s\n", is_regular(0), first, again,
         mapped == MAP_FAILED ? "no" : mapped);
}

/* Fills in a header last. A shell opens the output for writing only, so it cannot be mapped. */
static void patch_header(void) {
  printf("....body, regular %d\n", is_regular(1));
  fflush(stdout);
  long end = lseek(1, 0, SEEK_CUR);
  int refusal = mmap(NULL, 1, PROT_WRITE, MAP_SHARED, 1, 0) == MAP_FAILED ? errno : 0;
  printf("end %ld, flags %o, mmap %d\n", end, fcntl(1, F_GETFL) & (O_ACCMODE | O_APPEND), refusal);
  fseek(stdout, 0, SEEK_SET);
  printf("HEAD");
}

/* Maps the file "out", to which the output goes, by its name. */
static void map_output(void) {
  dprintf(1, "before\n");
  char *mapped = mmap(NULL, 16, PROT_READ | PROT_WRITE, MAP_SHARED, open("out", O_RDWR), 0);
  dprintf(1, "after\n");
  mapped[0] = mapped[7];
}

static void interleave(void) {
  dprintf(1, "one\n");
  dprintf(2, "two\n");
  dprintf(1, "three\n");
}

/* A program with such marks is tried once before it is simulated. */
static void mark_region(void) {
  dprintf(1, "set-up\n");
  corelocal_begin_region();
  for (volatile int i = 0; i < 10000; i++) {
  }
  corelocal_end_region();
}

int main(int count, char **words) {
  const char *task = count > 1 ? words[1] : "";
  if (!strcmp(task, "read")) read_twice();
  if (!strcmp(task, "patch")) patch_header();
  if (!strcmp(task, "map")) map_output();
  if (!strcmp(task, "both")) interleave();
  if (!strcmp(task, "mark")) mark_region();
}
