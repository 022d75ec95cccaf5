/* Prints the files that its arguments name, or what a word without a slash stands for. */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/sysinfo.h>
#include <unistd.h>

#define WHEN(name) if (strcmp(*word, name) == 0)
#define SHOW(call) (result = (call), printf("%s ", result < 0 ? strerrorname_np(errno) : "ok"))
#define LIMIT(soft, hard) (&(struct rlimit){soft, hard})

static long result;

static void print(const char *path) {
  DIR *folder = opendir(path);
  for (struct dirent *entry; folder && (entry = readdir(folder));) {
    if (entry->d_name[0] != '.') printf("%s ", entry->d_name);
  }
  FILE *file = folder ? 0 : fopen(path, "r");
  for (int next; file && (next = getc(file)) != EOF;) putchar(next ? next : '|');
}

static void print_mapping_of(const void *address) {
  FILE *maps = fopen("/proc/self/maps", "r");
  char line[512], permissions[8], name[256] = "none";
  for (char *start, *end; fgets(line, sizeof line, maps); strcpy(name, "none")) {
    sscanf(line, "%p-%p %s %*x %*s %*d %s", &start, &end, permissions, name);
    if (start <= (char *)address && (char *)address < end) printf("%s %s\n", permissions, name);
  }
  fclose(maps);
}

static void print_mappings(void) {
  int file = open("mapped", O_RDWR | O_CREAT, 0600);
  ftruncate(file, 4096);
  print_mapping_of(print_mappings);
  print_mapping_of(malloc(1));
  print_mapping_of(&file);
  print_mapping_of(mmap(0, 4096, PROT_READ, MAP_SHARED, file, 0));
  print_mapping_of(mmap(0, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
}

static void compare_auxiliary_vector(void) {
  FILE *file = fopen("/proc/self/auxv", "r");
  int count = 0, equal = 0;
  for (unsigned long pair[2]; fread(pair, sizeof pair, 1, file) && pair[0]; count++) {
    equal += getauxval(pair[0]) == pair[1];
  }
  printf("%d of %d\n", equal, count);
}

static void place_memory(void) {
  unsigned long node0 = 1, node1 = 2, nodes[2] = {-1, -1};
  int mode = -1;
  char *page = mmap(0, 4096, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  SHOW(syscall(SYS_get_mempolicy, 0, 0, 0, 0, 0));
  SHOW(syscall(SYS_set_mempolicy, 2, &node1, 64));
  SHOW(syscall(SYS_set_mempolicy, 3, &node0, 64));
  SHOW(syscall(SYS_get_mempolicy, &mode, nodes, 128, 0, 0));
  printf("%d %lu %lu ", mode, nodes[0], nodes[1]);
  SHOW(syscall(SYS_get_mempolicy, &mode, 0, 0, 8, 3));
  SHOW(syscall(SYS_get_mempolicy, &mode, 0, 0, 0, 8));
  SHOW(syscall(SYS_mbind, page, 4096, 2, &node0, 64, 0));
  SHOW(syscall(SYS_mbind, page + 1, 4096, 2, &node0, 64, 0));
}

static void draw_random_bytes(void) {
  char *pages = mmap(0, 8192, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  munmap(pages + 4096, 4096);
  SHOW(syscall(SYS_getrandom, pages, 8, 8));
  SHOW(syscall(SYS_getrandom, pages, 8, 6));
  printf("%ld", syscall(SYS_getrandom, pages, 8192, 0));
}

static void set_limits(void) {
  SHOW(setrlimit(RLIMIT_NOFILE, LIMIT(4096, 4096)));
  SHOW(dup2(1, 4095));
  SHOW(setrlimit(RLIMIT_NOFILE, LIMIT(64, 64)));
  SHOW(setrlimit(RLIMIT_NOFILE, LIMIT(64, 65)));
  SHOW(setrlimit(RLIMIT_AS, LIMIT(RLIM_INFINITY, RLIM_INFINITY)));
  SHOW(setrlimit(RLIMIT_AS, LIMIT(1 << 30, RLIM_INFINITY)));
  SHOW(setrlimit(RLIMIT_AS, LIMIT(1 << 29, RLIM_INFINITY)));
}

static void *wait_for_ever(void *unused) {
  for (;;) pause();
}

int main(int argc, char **argv) {
  pthread_t thread;
  for (char **word = argv + 1; *word; word++) {
    /* The leading slash is left out, since an argument would give the guest the host's file. */
    char path[256];
    snprintf(path, sizeof path, "/%s", *word);
    if (strchr(*word, '/')) print(path);
    WHEN("libc") printf("%d %d %ld\n", get_nprocs(), get_nprocs_conf(), sysconf(_SC_PHYS_PAGES));
    WHEN("caches") {
      printf("%ld %ld %ld %ld\n", sysconf(_SC_LEVEL1_DCACHE_SIZE), sysconf(_SC_LEVEL1_DCACHE_ASSOC),
             sysconf(_SC_LEVEL1_DCACHE_LINESIZE), sysconf(_SC_LEVEL2_CACHE_SIZE));
    }
    /* The sysconf of glibc 2.36 does not ask for these. */
    WHEN("l3") printf("%lu %#lx\n", getauxval(AT_L3_CACHESIZE), getauxval(AT_L3_CACHEGEOMETRY));
    WHEN("mappings") print_mappings();
    WHEN("auxv") compare_auxiliary_vector();
    WHEN("numa") place_memory();
    WHEN("random") draw_random_bytes();
    WHEN("limits") set_limits();
    WHEN("sleep") sleep(3);
    WHEN("rename") pthread_setname_np(pthread_self(), "renamed");
    WHEN("thread") pthread_create(&thread, 0, wait_for_ever, 0);
  }
}
