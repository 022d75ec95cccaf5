// Works in rounds, and in each reads its inputs, prints, and changes files in many ways.
// Usage: ledger INPUT THREADS [consume], where a third word has it remove its input at the end.
// Its region of interest is the rounds from the fourth to the tenth.
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { ROUNDS = 12, MOST_THREADS = 8 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static unsigned long sum;

// The sum depends on the order in which the threads take the lock.
static void *work(void *seed) {
  unsigned long x = (unsigned long)seed;
  for (int turn = 0; turn < 4; turn++) {
    for (int i = 0; i < 400; i++) x = x * 6364136223846793005UL + (x >> 33);
    pthread_mutex_lock(&lock);
    sum = sum * 31 + x;
    pthread_mutex_unlock(&lock);
  }
  return NULL;
}

static void put(const char *name, const char *mode) {
  FILE *file = fopen(name, mode);
  if (!file) exit(3);
  fprintf(file, "%lx\n", sum);
  fclose(file);
}

static void take(const char *name, int round) {
  unsigned char byte;
  int file = open(name, O_RDONLY);
  if (pread(file, &byte, 1, round) != 1) exit(4);
  close(file);
  sum += byte;
}

int main(int argc, char **argv) {
  int threads = atoi(argv[2]);
  int kept = open(argv[1], O_RDWR);
  put("/tmp/scratch", "w");
  mkdir("made", 0777);
  mkdir("made/empty", 0777);
  put("made/first", "w");
  rename("made/first", "made/second");
  link("made/second", "made/same");
  symlink("second", "made/near");
  symlink("/guest/made/second", "made/far");
  unlink("stale");
  put("journal", "a");
  for (int round = 0; round < ROUNDS; round++) {
    unsigned char byte;
    if (round == 3 || round == 10) syscall(17228, round == 3);
    if (read(kept, &byte, 1) != 1) return 5;
    sum += byte + getchar();
    take(argv[1], round);
    take("/tmp/scratch", round % 2);
    take("made/far", round % 2);
    pthread_t others[MOST_THREADS];
    for (long i = 1; i < threads; i++) pthread_create(&others[i], NULL, work, (void *)(round + i));
    work((void *)sum);
    for (int i = 1; i < threads; i++) pthread_join(others[i], NULL);
    put("made/same", "a");
    printf("round %d: %lx\n", round, sum);
    fflush(stdout);
    fprintf(stderr, "done %d\n", round);
  }
  if (argc > 3) unlink(argv[1]);
}
