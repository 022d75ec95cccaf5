/* Does what each line of its input says, and prints "ok" or "no", with what it has read. */
#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

static int show(const char *path) {
  char text[99] = "";
  int file = open(path, O_RDONLY);
  if (read(file, text, sizeof text - 1) < 0) return -1;
  printf("%s ", text);
  return close(file);
}

static int list(const char *path) {
  DIR *folder = opendir(path);
  if (!folder) return -1;
  for (struct dirent *entry; (entry = readdir(folder));) printf("%s ", entry->d_name);
  return closedir(folder);
}

static int act(const char *verb, const char *path, const char *other) {
  struct stat status;
  if (!strcmp(verb, "read")) return show(path);
  if (!strcmp(verb, "list")) return list(path);
  if (!strcmp(verb, "write")) return write(creat(path, 0644), "mine", 4);
  if (!strcmp(verb, "truncate")) return truncate(path, 0);
  if (!strcmp(verb, "stat")) return stat(path, &status);
  if (!strcmp(verb, "mkdir")) return mkdir(path, 0755);
  if (!strcmp(verb, "remove")) return remove(path);
  if (!strcmp(verb, "chdir")) return chdir(path);
  if (!strcmp(verb, "symlink")) return symlink(path, other);
  if (!strcmp(verb, "link")) return link(path, other);
  if (!strcmp(verb, "rename")) return rename(path, other);
  return socket(AF_INET, SOCK_STREAM, 0);
}

int main(void) {
  char line[999], verb[99], path[450], other[450];
  while (fgets(line, sizeof line, stdin)) {
    sscanf(line, "%98s %449s %449s", verb, path, other);
    puts(act(verb, path, other) < 0 ? "no" : "ok");
  }
}
