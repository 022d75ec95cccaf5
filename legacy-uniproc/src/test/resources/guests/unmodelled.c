/* Asks twice for what its argument names, and prints the error. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static long ask(const char *what, int file) {
  int anonymous = MAP_PRIVATE | MAP_ANONYMOUS;
  if (!strcmp(what, "MAP_HUGETLB")) return (long)mmap(0, 1 << 21, PROT_READ, anonymous | MAP_HUGETLB, -1, 0);
  if (!strcmp(what, "MAP_GROWSDOWN")) return (long)mmap(0, 4096, PROT_READ, anonymous | MAP_GROWSDOWN, -1, 0);
  if (!strcmp(what, "RENAME_EXCHANGE")) return renameat2(AT_FDCWD, "file", AT_FDCWD, "file", RENAME_EXCHANGE);
  if (!strcmp(what, "O_ASYNC")) return fcntl(file, F_SETFL, O_ASYNC);
  if (!strcmp(what, "F_OFD_SETLK")) return fcntl(file, F_OFD_SETLK, &(struct flock){0});
  if (!strcmp(what, "mode 0x8")) return fallocate(file, FALLOC_FL_COLLAPSE_RANGE, 0, 4096);
  return mkfifo("pipe", 0644);
}

int main(int argc, char **argv) {
  int file = open("file", O_RDWR | O_CREAT, 0644);
  for (int i = 0; i < 2; i++) printf("%s ", ask(argv[1], file) == -1 ? strerrorname_np(errno) : "done");
}
