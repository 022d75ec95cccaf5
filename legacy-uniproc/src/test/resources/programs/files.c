/* Files, folders, descriptors and their errors. */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#define SHOW(call) (errno = 0, result = (long)(call), printf("%s = %ld, %m\n", #call, result))

static long result;
static char text[200000];
static struct stat status, other;

static void streams(void) {
  FILE *file = fopen("caf\xc3\xa9 \xff+%41", "w+");
  for (int i = 0; i < 30000; i++) fprintf(file, "%d\n", i);
  SHOW(ftell(file));
  rewind(file);
  SHOW(fread(text, 1, sizeof text, file));
  SHOW(fseek(file, -6, SEEK_END) + fscanf(file, "%s", text) + atoi(text));
  fclose(file);
  file = tmpfile();
  SHOW(fputs("scratch", file) + fflush(file) + fstat(fileno(file), &status) + status.st_size);
  fclose(file);
}

static void descriptors(void) {
  int fd = open("data", O_RDWR | O_CREAT | O_EXCL, 0644), ends[2];
  SHOW(writev(fd, (struct iovec[]){{"one ", 4}, {"", 0}, {"two", 3}}, 3));
  SHOW(pwrite(fd, "far", 3, 5000) + lseek(fd, 0, SEEK_CUR));
  SHOW(pread(fd, text, 100, 4950));
  SHOW(dup2(fd, 40) + lseek(40, 1, SEEK_SET) + lseek(fd, 0, SEEK_CUR));
  SHOW(readv(fd, (struct iovec[]){{text, 2}, {text + 2, 3}}, 2) + memcmp(text, "ne tw", 5));
  SHOW(fcntl(fd, F_DUPFD_CLOEXEC, 50) + fcntl(50, F_GETFD));
  SHOW(fcntl(fd, F_SETFL, O_APPEND) + write(fd, "!", 1) + lseek(fd, 0, SEEK_CUR));
  SHOW(fcntl(fd, F_SETFL, 0) + ftruncate(fd, 9000) + fsync(fd) + lseek(fd, 0, SEEK_END));
  char *shared = mmap(0, 9000, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
  char *private = mmap(0, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE, fd, 4096);
  memcpy(shared + 8990, private + 904, 4);
  private[904] = 'c';
  SHOW(munmap(shared, 9000) + munmap(private, 4096));
  SHOW(pread(fd, text, 4, 8990) + pread(fd, text + 4, 4, 5000) + memcmp(text, "far!far!", 8));
  SHOW(lseek(fd, -1, SEEK_SET));
  SHOW(pread(fd, (void *)8, 1, 0));
  SHOW(close(fd) + close(fd));
  SHOW(write(open("data", O_RDONLY), "x", 1));
  SHOW(pipe2(ends, O_NONBLOCK) + write(ends[1], "abc", 3) + read(ends[0], text, 9));
  SHOW(read(ends[0], text, 9));
  SHOW(lseek(ends[0], 0, SEEK_SET));
  SHOW(close(ends[1]) + read(ends[0], text, 9));
  SHOW(read(open("/dev/zero", O_RDONLY), text, 70000) + write(open("/dev/null", O_WRONLY), "x", 1));
}

static void folders(void) {
  SHOW(mkdir("folder", 0755) + mkdir("folder", 0755));
  SHOW(rename("data", "folder/moved") + access("data", F_OK));
  SHOW(symlink("folder/moved", "link") + readlink("link", text, 99));
  SHOW(stat("link", &status) + stat("folder/../folder/moved", &other) + status.st_ino - other.st_ino);
  SHOW(lstat("link", &status) + S_ISLNK(status.st_mode));
  SHOW(truncate("link", 3) + stat("link", &status) + status.st_size);
  SHOW(open("link", O_RDONLY | O_CREAT | O_EXCL, 0644));
  SHOW(open("link/below", O_RDONLY));
  SHOW(open("missing/below", O_WRONLY | O_CREAT, 0644));
  SHOW(open("folder", O_WRONLY));
  SHOW(open("", O_RDONLY));
  SHOW(unlink("folder"));
  SHOW(rmdir("folder"));
  SHOW(rename("link", "folder"));
  SHOW(chdir("folder") + strcmp(strrchr(getcwd(0, 0), '/'), "/folder"));
  SHOW(access(realpath("moved", 0), R_OK) + chdir(".."));
  struct statx extended;
  int folder = open("folder", O_RDONLY | O_DIRECTORY);
  SHOW(statx(folder, "moved", 0, STATX_SIZE, &extended) + extended.stx_size);
  struct dirent **entries;
  for (int n = scandir(".", &entries, 0, alphasort); n-- > 0; putchar('\n'))
    for (char *c = entries[n]->d_name; *c; c++) printf(*c < 128 ? "%c" : "<%x>", *c);
  SHOW(unlinkat(folder, "moved", 0) + remove("folder") + remove("link"));
  SHOW(remove("caf\xc3\xa9 \xff+%41"));
}

int main(void) {
  streams();
  descriptors();
  folders();
}
