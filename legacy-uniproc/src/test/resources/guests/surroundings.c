/* Prints all that could differ between hosts. */
#define _GNU_SOURCE
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

int main(int argc, char **argv) {
  char text[256] = "";
  readlink("/proc/self/exe", text, sizeof text);
  printf("%s is %s in %s\n", argv[0], text, getcwd(0, 0));
  printf("GREETING=%s PATH=%s\n", getenv("GREETING"), getenv("PATH") ? "set" : "unset");
  printf("%ld CPU, /etc %d\n", sysconf(_SC_NPROCESSORS_ONLN), access("/etc/passwd", F_OK));
  printf("read %zd\n", read(0, text, 10));
  sleep(3600);
  time_t now = time(0);
  printf("%s", ctime(&now));
  DIR *folder = opendir(".");
  for (struct dirent *entry; (entry = readdir(folder));) printf("%s ", entry->d_name);
  struct stat status;
  stat("a", &status);
  unsigned long random, cycles;
  getrandom(&random, sizeof random, 0);
  __asm__ volatile("rdcycle %0" : "=r"(cycles));
  printf("\n%lu %ld %lx %p %ld %lu\n", status.st_ino, status.st_mtime, random, text, clock(), cycles);
}
