// How threads start, end and use the process. No output depends on the schedule.
#include "scenarios.h"

#include <fenv.h>
#include <sched.h>
#include <sys/mman.h>

static sem_t ready;

static void *square(void *number) {
  return (void *)((long)number * (long)number);
}

SCENARIO(more_threads_than_cores) {
  for (int wave = 0; wave < 2; wave++) {
    printf("%ld\n", run_threads(24, square));
  }
}

static void *fibonacci(void *argument) {
  long n = (long)argument;
  if (n < 2) {
    pthread_exit(argument);
  }
  pthread_t first = start(fibonacci, n - 1);
  pthread_t second = start(fibonacci, n - 2);
  return (void *)(join(first) + join(second));
}

SCENARIO(threads_of_threads) {
  printf("%ld\n", join(start(fibonacci, 5)));
}

static void *post(void *unused) {
  sem_post(&ready);
  return NULL;
}

SCENARIO(detached) {
  for (int i = 0; i < 10; i++) {
    pthread_detach(start(post, 0));
    sem_wait(&ready);
  }
  puts("all posted");
}

static __thread long own = 7;
static pthread_key_t key;
static long destroyed;

static void destroy(void *value) {
  __atomic_fetch_add(&destroyed, (long)value, __ATOMIC_RELAXED);
}

static void *keep_own_state(void *number) {
  int rounding = (long)number % 2 ? FE_UPWARD : FE_DOWNWARD;
  pthread_setspecific(key, (char *)number + 1);
  fesetround(rounding);
  errno = (long)number;
  double sum = 0;
  for (int round = 0; round < 10; round++) {
    own += (long)number;
    sum += 0.25 * own;
    sched_yield();
  }
  int is_intact = fegetround() == rounding && errno == (long)number && gettid() != getpid();
  return (void *)(is_intact ? (long)sum : -1000);
}

SCENARIO(thread_local_state) {
  pthread_key_create(&key, destroy);
  long sum = run_threads(THREADS, keep_own_state);
  printf("%ld, main's %ld, destroyed %ld\n", sum, own, destroyed);
}

static long *left_for_main[THREADS];

static void *allocate(void *number) {
  long sum = 0;
  for (long round = 1; round <= 12; round++) {
    size_t length = round % 4 == 0 ? 40000 : 50 * round;
    long *block = malloc(length * sizeof(long));
    block[0] = round;
    block[length - 1] = (long)number;
    sched_yield();
    sum += block[0] * block[length - 1];
    free(left_for_main[(long)number]);
    left_for_main[(long)number] = block;
  }
  return (void *)sum;
}

SCENARIO(malloc_everywhere) {
  printf("%ld\n", run_threads(THREADS, allocate));
  for (int i = 0; i < THREADS; i++) {
    printf("%ld ", left_for_main[i][0]);
    free(left_for_main[i]);
  }
}

static void *increment_cell(void *cell) {
  return (void *)++*(long *)cell;
}

SCENARIO(remapped_page_is_fresh_for_all) {
  long *page = NULL;
  for (int round = 0; round < 3; round++) {
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | (page == NULL ? 0 : MAP_FIXED);
    page = mmap(page, 4096, PROT_READ | PROT_WRITE, flags, -1, 0);
    *page += 10;
    printf("%ld\n", join(start(increment_cell, (long)page)));
  }
}

static int pipe_ends[2];

static void *fill_pipe(void *unused) {
  static char block[150000] = {1, [70000] = 2, [140000] = 4};
  for (int round = 0; round < 2; round++) {
    if (write(pipe_ends[1], block, sizeof block) != sizeof block) {
      puts("short write");
    }
  }
  close(pipe_ends[1]);
  return NULL;
}

SCENARIO(pipe_between_threads) {
  if (pipe(pipe_ends) != 0) {
    exit(1);
  }
  pthread_t writer = start(fill_pipe, 0);
  static char block[5000];
  long total = 0;
  long marks = 0;
  for (long length; (length = read(pipe_ends[0], block, sizeof block)) > 0;) {
    for (long place = (150000 - total % 150000) % 10000; place < length; place += 10000) {
      marks += block[place] * (total + place);
    }
    total += length;
  }
  printf("%ld, marks %ld\n", total, marks);
  join(writer);
}

static void *nap(void *number) {
  long micros = 50 * ((long)number + 1);
  long begin = nanos_on(CLOCK_MONOTONIC);
  usleep(micros);
  return (void *)(long)(nanos_on(CLOCK_MONOTONIC) - begin >= 1000 * micros);
}

SCENARIO(sleeps) {
  printf("%ld slept long enough\n", run_threads(THREADS, nap));
}

static void say(void *words) {
  puts(words);
}

static void *wait_for_ever(void *unused) {
  pthread_cleanup_push(say, "cleaned up");
  sem_wait(&ready);
  pthread_cleanup_pop(0);
  return NULL;
}

SCENARIO(cancel) {
  pthread_t target = start(wait_for_ever, 0);
  usleep(100);
  pthread_cancel(target);
  printf("cancelled %d\n", join(target) == (long)PTHREAD_CANCELED);
}

static void *outlive(void *main_thread) {
  printf("main left %ld\n", join((pthread_t)main_thread));
  return NULL;
}

SCENARIO(main_exits_first) {
  start(outlive, (long)pthread_self());
  pthread_exit((void *)5);
}

static void *spin_for_ever(void *unused) {
  for (;;) {
  }
  return NULL;
}

static void *exit_process(void *unused) {
  puts("leaving");
  exit(3);
}

SCENARIO(exit_from_a_thread) {
  start(spin_for_ever, 0);
  join(start(exit_process, 0));
}

SCENARIO(main_returns_while_others_run) {
  start(spin_for_ever, 0);
  start(wait_for_ever, 0);
  puts("leaving");
}
