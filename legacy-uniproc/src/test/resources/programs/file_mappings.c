/* Mappings, reads and writes of one file see one copy of it. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define PAGE 4096
#define BOTH (PROT_READ | PROT_WRITE)
#define SHOW(call) (errno = 0, result = (long)(call), printf("%s: %ld %d\n", #call, result, result == -1 ? errno : 0))
#define FAILS(call) SHOW((call) == MAP_FAILED ? -1 : 0)

static long result;
static sigjmp_buf back;

static void leave(int number, siginfo_t *info, void *context) { siglongjmp(back, 100 * number + info->si_code); }

/* Returns a byte, or its signal and that signal's code. */
static int peek(volatile char *at) {
  int fault = sigsetjmp(back, 1);
  return fault ? fault : *at;
}

static int byte_at(int file, long offset) {
  char byte = -1;
  pread(file, &byte, 1, offset);
  return byte;
}

static int fresh(const char *name, long bytes) {
  int file = open(name, O_RDWR | O_CREAT | O_TRUNC, 0644);
  ftruncate(file, bytes);
  return file;
}

static void one_copy(void) {
  int file = fresh("shared", 4 * PAGE);
  char *idle = mmap(0, 4 * PAGE, BOTH, MAP_SHARED, file, 0);
  pwrite(file, "\3", 1, 9000);
  munmap(idle, 4 * PAGE);
  SHOW(byte_at(file, 9000));
  volatile char *a = mmap(0, 4 * PAGE, BOTH, MAP_SHARED, file, 0), *b = mmap(0, 4 * PAGE, BOTH, MAP_SHARED, file, 0);
  volatile char *own = mmap(0, 4 * PAGE, BOTH, MAP_PRIVATE, file, 0);
  SHOW(own[0]);
  a[0] = 1, b[13000] = 2;
  SHOW(b[0] + 10 * a[13000] + 100 * own[0] + 1000 * byte_at(file, 13000));
  own[1] = 5, a[0] = 6;
  SHOW(own[0] + 10 * a[1]);
  madvise((void *)own, PAGE, MADV_DONTNEED);
  SHOW(own[0] + 10 * own[1]);
  munmap((void *)a, 4 * PAGE), munmap((void *)b, 4 * PAGE), munmap((void *)own, 4 * PAGE);
  close(file);
  file = open("shared", O_RDONLY);
  SHOW(byte_at(file, 0) + 10 * byte_at(file, 13000));
  FAILS(mmap(0, PAGE, BOTH, MAP_SHARED, file, 0));
  SHOW(mprotect(mmap(0, PAGE, PROT_READ, MAP_SHARED, file, 0), PAGE, BOTH));
}

static void growth(void) {
  int file = fresh("grown", 0);
  pwrite(file, "\6", 1, 5000);
  for (int type = MAP_SHARED; type <= MAP_PRIVATE; type++) {
    char *pages = mremap(mmap(0, PAGE, BOTH, type, file, 0), PAGE, 3 * PAGE, MREMAP_MAYMOVE);
    SHOW(pages[5000] + pages[5001]);
    SHOW(peek(pages + 2 * PAGE));
    SHOW(write(file, pages + 2 * PAGE, 1));
  }
}

static void truncation(void) {
  int file = fresh("cut", 3 * PAGE);
  char *shared = mmap(0, 3 * PAGE, BOTH, MAP_SHARED, file, 0), *own = mmap(0, 3 * PAGE, BOTH, MAP_PRIVATE, file, 0);
  memset(shared, 7, 3 * PAGE);
  own[2 * PAGE] = 8;
  ftruncate(file, PAGE + 10);
  SHOW(peek(shared + PAGE + 9) + 10 * peek(shared + PAGE + 10));
  SHOW(peek(own + 2 * PAGE));
  truncate("cut", 3 * PAGE);
  SHOW(peek(own + 2 * PAGE) + peek(shared + 2 * PAGE));
  SHOW(fallocate(file, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, 5, 10));
  SHOW(shared[4] + 10 * shared[5] + 100 * shared[15]);
  close(open("cut", O_WRONLY | O_TRUNC));
  SHOW(peek(shared));
  SHOW(posix_fallocate(file, 0, 5000));
  SHOW(peek(shared + 4999) + lseek(file, 0, SEEK_END));
}

static void identity(void) {
  struct stat before, after;
  int old = fresh("first", PAGE), reader = open("first", O_RDONLY);
  volatile char *pages = mmap(0, PAGE, BOTH, MAP_SHARED, old, 0);
  fstat(old, &before);
  rename("first", "second");
  link("second", "third");
  int other = fresh("first", PAGE);
  pages[0] = 4;
  stat("third", &after);
  SHOW((before.st_ino == after.st_ino) + 10 * after.st_nlink + 100 * byte_at(open("third", O_RDONLY), 0));
  unlink("second"), unlink("third");
  pages[1] = 5;
  fstat(other, &after), fstat(reader, &before);
  SHOW((before.st_ino == after.st_ino) + 10 * before.st_nlink + 100 * byte_at(reader, 1) + 1000 * byte_at(other, 1));
  mkdir("folder", 0777);
  int folder = open("folder", O_DIRECTORY);
  rename("folder", "moved");
  close(openat(folder, "inside", O_CREAT | O_WRONLY, 0644));
  SHOW(access("moved/inside", F_OK));
}

int main(void) {
  sigaction(SIGBUS, &(struct sigaction){.sa_sigaction = leave, .sa_flags = SA_SIGINFO}, 0);
  one_copy();
  growth();
  truncation();
  identity();
}
