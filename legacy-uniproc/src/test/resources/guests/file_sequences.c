/* Makes a seeded random sequence of calls on a few files and mappings, and prints all that they show.
   A file called a exists at the start. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define PAGE 4096
#define SLOTS 5
#define MOST_PAGES 6
#define SHOW(call) (errno = 0, result = (long)(call), printf("%s: %ld %d\n", #call, result, result == -1 ? errno : 0))

/* Each has a descriptor of its own, by which its file's size can be asked. */
static struct mapping { char *start; long pages, offset; int file; } mappings[SLOTS];
static int files[SLOTS] = {-1, -1, -1, -1, -1};
static unsigned long state;
static long result;
static char bytes[3 * PAGE];
static sigjmp_buf back;

static long below(long bound) {
  state = state * 6364136223846793005UL + 1442695040888963407UL;
  return (state >> 33) % bound;
}

static void leave(int number) { siglongjmp(back, number); }

static long digest(const volatile char *at, long count) {
  unsigned long sum = 0;
  for (long i = 0; i < count; i++) sum = sum * 31 + (unsigned char)at[i];
  return sum >> 1;
}

static long size_of(int file) {
  struct stat status;
  return fstat(file, &status) ? -1 : status.st_size;
}

static void use_name(void) {
  char first[] = {'a' + below(3), 0}, second[] = {'a' + below(3), 0};
  int *file = &files[below(SLOTS)], flags = below(4) ? O_RDWR : below(2);
  struct stat named, opened;
  switch (below(8)) {
    case 0: SHOW(rename(first, second)); break;
    case 1: SHOW(unlink(first)); break;
    case 2: SHOW(link(first, second)); break;
    case 3: SHOW(stat(first, &named) || fstat(*file, &opened) ? -1 : 2 * named.st_nlink + (named.st_ino == opened.st_ino)); break;
    default:
      flags |= below(4) ? O_CREAT : 0;
      flags |= below(8) ? 0 : O_APPEND;
      flags |= below(8) ? 0 : O_TRUNC;
      close(*file);
      SHOW((*file = open(first, flags, 0644)) < 0 ? -1 : 0);
  }
}

static void use_file(void) {
  int file = files[below(SLOTS)];
  long offset = below(MOST_PAGES * PAGE), count = 1 + below(sizeof bytes);
  memset(bytes, 1 + below(255), count);
  switch (below(10)) {
    case 0: SHOW(write(file, bytes, count)); break;
    case 1: case 2: SHOW(pwrite(file, bytes, count, offset)); break;
    case 3: SHOW((count = read(file, bytes, count)) < 0 ? -1 : digest(bytes, count)); break;
    case 4: case 5: SHOW((count = pread(file, bytes, count, offset)) < 0 ? -1 : digest(bytes, count)); break;
    case 6: SHOW(lseek(file, offset - PAGE, below(3))); break;
    case 7: SHOW(ftruncate(file, below(2) ? offset : offset & -PAGE)); break;
    case 8: SHOW(fallocate(file, below(2) ? 0 : FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, offset, 1 + count % 2000)); break;
    default: SHOW(size_of(file));
  }
}

static void map(struct mapping *it, int file) {
  int type = below(3) ? MAP_SHARED : MAP_PRIVATE, protection = below(5) ? PROT_READ | PROT_WRITE : PROT_READ;
  it->pages = 1 + below(MOST_PAGES), it->offset = below(3) * PAGE;
  SHOW((it->start = mmap(0, it->pages * PAGE, protection, type, file, it->offset)) == MAP_FAILED ? -1 : 0);
  if (result) it->start = 0;
  else it->file = dup(file);
}

static void use_mapping(void) {
  struct mapping *it = &mappings[below(SLOTS)];
  if (!it->start) return map(it, files[below(SLOTS)]);
  long at = below(it->pages * PAGE), pages = 1 + below(MOST_PAGES), page = at & -PAGE;
  int fault = sigsetjmp(back, 1);
  if (fault) return (void)printf("signal %d\n", fault);
  switch (below(16)) {
    case 0: munmap(it->start, it->pages * PAGE), close(it->file), it->start = 0; break;
    case 1: it->start = mremap(it->start, it->pages * PAGE, pages * PAGE, MREMAP_MAYMOVE), it->pages = pages; break;
    case 2: SHOW(madvise(it->start + page, PAGE, MADV_DONTNEED)); break;
    case 3: SHOW(msync(it->start, it->pages * PAGE, MS_SYNC)); break;
    case 4: SHOW(mprotect(it->start, it->pages * PAGE, PROT_READ | PROT_WRITE)); break;
    case 5: if (it->pages > 1) munmap(it->start, PAGE), it->start += PAGE, it->offset += PAGE, it->pages--; break;
    /* Linux leaves open what becomes of a store past the end of a file's last page. */
    case 6: case 7: case 8: case 9: case 10: if (it->offset + at < size_of(it->file)) it->start[at] = below(256); break;
    default: SHOW(digest(it->start + page, PAGE));
  }
}

int main(int argc, char **argv) {
  state = atol(argv[1]);
  signal(SIGBUS, leave), signal(SIGSEGV, leave);
  for (int step = 0; step < 1000; step++) {
    int kind = below(10);
    if (kind < 2) use_name();
    else if (kind < 5) use_file();
    else use_mapping();
  }
}
