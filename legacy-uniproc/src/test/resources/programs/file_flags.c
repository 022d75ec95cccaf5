/* The flags and errors of the calls on files and memory. */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#define PAGE 4096
#define SHOW(call) (errno = 0, result = (long)(call), printf("%s: %ld %d\n", #call, result, result == -1 ? errno : 0))
#define FAILS(call) SHOW((long)(call) == -1 ? -1 : 0)

static long result;
static char text[64];
static struct stat status;

static void opening(void) {
  umask(027);
  int file = open("file", O_RDWR | O_CREAT, 0666);
  write(file, "0123456789", 10);
  mkdir("folder", 0777), symlink("file", "link");
  SHOW((fstat(file, &status), status.st_mode));
  SHOW((chmod("link", 0700), stat("file", &status), status.st_mode));
  SHOW((stat("folder", &status), status.st_mode));
  SHOW((utimensat(AT_FDCWD, "file", (struct timespec[]){{0, UTIME_OMIT}, {77, 5}}, 0), stat("file", &status), status.st_mtime));
  FAILS(utimensat(AT_FDCWD, "file", (struct timespec[]){{0, -5}, {0, 0}}, 0));
  FAILS(open("link", O_RDONLY | O_NOFOLLOW));
  FAILS(open("file/", O_RDONLY));
  FAILS(open("new/", O_WRONLY | O_CREAT, 0644));
  FAILS(open("folder", O_RDONLY | O_TRUNC));
  FAILS(open("link", O_WRONLY | O_CREAT | O_EXCL, 0644));
  int handle = open("link", O_PATH | O_NOFOLLOW);
  SHOW(read(handle, text, 1));
  SHOW(readlinkat(handle, "", text, sizeof text));
  SHOW((fstat(handle, &status), S_ISLNK(status.st_mode)));
  int unnamed = open("folder", O_TMPFILE | O_RDWR, 0600);
  SHOW((write(unnamed, "abc", 3), fstat(unnamed, &status), status.st_size + 10 * status.st_nlink));
  sprintf(text, "/proc/self/fd/%d", file);
  SHOW(lseek(open(text, O_RDONLY), 0, SEEK_CUR));
  SHOW(write(open("/dev/full", O_WRONLY), "x", 1));
  FAILS(fstatat(AT_FDCWD, "file", &status, 0x10));
  FAILS(syscall(SYS_faccessat, AT_FDCWD, "file", 8));
}

static void names(void) {
  FAILS(unlinkat(AT_FDCWD, "file", 1));
  FAILS(unlink("file/"));
  FAILS(unlink("folder"));
  FAILS(rmdir("folder/."));
  FAILS(rmdir("link"));
  FAILS(mkdir("link", 0777));
  FAILS(rename("folder", "folder/inside"));
  FAILS(rename("file", "folder"));
  FAILS(rename("file", "other/"));
  FAILS(renameat2(AT_FDCWD, "file", AT_FDCWD, "link", RENAME_NOREPLACE));
  FAILS(link("folder", "twin"));
  FAILS(linkat(AT_FDCWD, "link", AT_FDCWD, "twin", AT_SYMLINK_FOLLOW));
  SHOW((lstat("twin", &status), S_ISREG(status.st_mode) + 10 * status.st_nlink));
  SHOW(rename("twin", "file") + access("twin", F_OK));
  mkdir("gone", 0777);
  int folder = open("gone", O_DIRECTORY);
  rmdir("gone");
  FAILS(openat(folder, "x", O_CREAT | O_WRONLY, 0644));
}

static void descriptors(void) {
  int file = open("file", O_RDWR), again = open("file", O_RDONLY), appending = open("file", O_WRONLY | O_APPEND), waiting;
  FAILS(dup3(file, 40, O_APPEND));
  SHOW((dup3(file, 40, O_CLOEXEC), fcntl(40, F_GETFD)));
  SHOW((syscall(SYS_close_range, 40, ~0U, 0), fcntl(40, F_GETFD)));
  SHOW((ioctl(file, FIONBIO, &(int){1}), fcntl(file, F_GETFL) & (O_NONBLOCK | O_ACCMODE)));
  SHOW((lseek(file, 3, SEEK_SET), ioctl(file, FIONREAD, &waiting), waiting));
  SHOW(flock(file, LOCK_SH) + flock(again, LOCK_SH));
  SHOW(flock(file, LOCK_EX | LOCK_NB));
  SHOW(flock(file, 0));
  SHOW(fcntl(again, F_SETLK, &(struct flock){.l_type = F_WRLCK}));
  SHOW(pwrite(appending, "ab", 2, 0) + lseek(file, 0, SEEK_END));
  SHOW(lseek(file, 4, SEEK_HOLE) + lseek(file, 4, SEEK_DATA));
  SHOW(lseek(file, 99, SEEK_DATA));
  SHOW(read(file, (void *)8, 1));
  SHOW(lseek(file, 0, SEEK_CUR));
  SHOW(pread(file, text, 1, -1));
  SHOW(preadv(file, (struct iovec[]){{text, 2}, {0, 0}, {text + 2, 30}}, 3, 1));
  SHOW(ftruncate(again, 1));
  SHOW(fallocate(again, 0, 0, 1));
  SHOW(fallocate(file, FALLOC_FL_PUNCH_HOLE, 0, 1));
  SHOW(fallocate(file, FALLOC_FL_KEEP_SIZE, 0, 999) + lseek(file, 0, SEEK_END));
  SHOW(posix_fadvise(file, 0, 0, 9));
  SHOW(sendfile(appending, again, 0, 1));
  SHOW(copy_file_range(again, &(off64_t){2}, open("copy", O_WRONLY | O_CREAT, 0644), 0, 99, 0));
  SHOW(copy_file_range(again, &(off64_t){0}, file, &(off64_t){1}, 5, 0));
  FAILS(mmap(0, PAGE, PROT_READ, MAP_SHARED, appending, 0));
  FAILS(mmap(0, PAGE, PROT_READ, MAP_SHARED, open("/dev/null", O_RDWR), 0));
}

static void memory(void) {
  char *pages = mmap(0, 4 * PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  char *shared = mmap(0, PAGE, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  pages[0] = shared[0] = 1;
  SHOW(madvise(shared, PAGE, MADV_DONTNEED) + shared[0]);
  SHOW((mincore(pages, 2 * PAGE, (unsigned char *)text), text[0] + 10 * text[1]));
  munmap(pages + 3 * PAGE, PAGE);
  SHOW(msync(pages, PAGE, MS_SYNC | MS_ASYNC));
  SHOW(msync(pages, 4 * PAGE, MS_SYNC));
  SHOW(mlock(pages + 3 * PAGE, 1));
  SHOW(mprotect(pages, PAGE, 0x100));
  FAILS(mmap(0, PAGE, PROT_READ, MAP_ANONYMOUS, -1, 0));
  FAILS(mmap(pages, PAGE, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 1));
  FAILS(mremap(pages, PAGE, 2 * PAGE, 0));
}

int main(void) {
  opening();
  names();
  descriptors();
  memory();
}
