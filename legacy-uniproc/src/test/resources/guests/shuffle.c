/* Makes seeded calls on a few names, and prints what each returns. */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static char *pick(char *name) {
  int length = 0;
  for (int parts = 1 + rand() % 5 / 2; parts > 0; parts--) {
    name[length++] = 'a' + rand() % 3;
    name[length++] = '/';
  }
  name[length - 1] = 0;
  return name;
}

static int write_to(const char *name, int flags) {
  int file = open(name, O_WRONLY | flags, 0644);
  return file < 0 ? -1 : dprintf(file, "%d", rand() % 1000) + close(file);
}

static int show(const char *name) {
  struct dirent **entries;
  int count = scandir(name, &entries, 0, alphasort);
  for (int i = 0; i < count; i++) printf("%s ", entries[i]->d_name);
  if (count >= 0) return count;
  char text[100];
  int file = open(name, O_RDONLY);
  return file < 0 ? -1 : printf("%.*s ", (int)read(file, text, sizeof text), text) + close(file);
}

static int call(int choice, const char *name, const char *other) {
  switch (choice) {
    case 0: return write_to(name, O_CREAT | O_TRUNC);
    case 1: return write_to(name, O_APPEND);
    case 2: return write_to(name, O_CREAT | O_EXCL);
    case 3: return mkdir(name, 0755);
    case 4: return unlink(name);
    case 5: return rmdir(name);
    /* Where a rename has two faults, file systems differ in which they name. */
    case 6: return rename(name, other) < 0 ? -2 : 0;
    case 7: return symlink(other, name);
    default: return show(name);
  }
}

int main(int argc, char **argv) {
  srand(atoi(argv[1]));
  for (int i = 0; i < 120; i++) {
    char name[8], other[8];
    int choice = rand() % 11;
    pick(name);
    int result = call(choice, name, pick(other));
    printf("%d %s %s = %d\n", choice, name, other, result == -1 ? -100 - errno : result);
  }
}
