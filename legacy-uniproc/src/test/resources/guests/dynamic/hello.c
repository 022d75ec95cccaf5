/* Uses the C and mathematics libraries, and checks what the kernel has told the dynamic linker. */
#define _GNU_SOURCE
#include <link.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/auxv.h>

extern char _start[];
static __thread int local = 5;

__attribute__((constructor)) static void before(void) { puts("before"); }
__attribute__((destructor)) static void after(void) { puts("after"); }

static int describe(struct dl_phdr_info *object, size_t size, void *unused) {
  const char *name = basename(object->dlpi_name);
  if (!strstr(name, "vdso")) {
    printf("'%s': headers %d, linker %d\n", name, object->dlpi_phdr == (void *)getauxval(AT_PHDR),
           object->dlpi_addr && object->dlpi_addr == getauxval(AT_BASE));
  }
  return 0;
}

int main(int argc, char **argv) {
  if (strcmp(argv[argc - 1], "crash") == 0) return strlen(argv[argc]);
  printf("%d %s %.12f\n", argc, argv[argc - 1], cos(argc + local));
  printf("entry %d\n", getauxval(AT_ENTRY) == (unsigned long)_start);
  dl_iterate_phdr(describe, 0);
  return 7;
}
