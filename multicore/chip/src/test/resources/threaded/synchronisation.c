// The ways in which threads wait for each other. No output depends on the schedule.
#include "scenarios.h"

enum { ROUNDS = 40 };

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static long counter;

// Loses updates unless the caller keeps the others out.
static void increment_slowly(void) {
  long seen = counter;
  dawdle(50);
  counter = seen + 1;
}

static void *count_under_mutex(void *unused) {
  for (int round = 0; round < ROUNDS; round++) {
    pthread_mutex_lock(&mutex);
    increment_slowly();
    pthread_mutex_unlock(&mutex);
  }
  return NULL;
}

SCENARIO(mutual_exclusion) {
  run_threads(THREADS, count_under_mutex);
  printf("%ld\n", counter);
}

SCENARIO(priority_inheritance) {
  pthread_mutexattr_t attributes;
  pthread_mutexattr_init(&attributes);
  pthread_mutexattr_setprotocol(&attributes, PTHREAD_PRIO_INHERIT);
  printf("%d\n", pthread_mutex_init(&mutex, &attributes));
  mutual_exclusion();
}

static pthread_spinlock_t spin_lock;

static void *count_under_spin_lock(void *unused) {
  for (int round = 0; round < ROUNDS; round++) {
    pthread_spin_lock(&spin_lock);
    increment_slowly();
    pthread_spin_unlock(&spin_lock);
  }
  return NULL;
}

SCENARIO(spin_locks) {
  pthread_spin_init(&spin_lock, PTHREAD_PROCESS_PRIVATE);
  run_threads(THREADS, count_under_spin_lock);
  printf("%ld\n", counter);
}

static void *take_turns(void *number) {
  pthread_mutex_lock(&mutex);
  for (int round = 0; round < 5; round++) {
    while (counter % THREADS != (long)number) {
      pthread_cond_wait(&changed, &mutex);
    }
    printf("%ld:%ld ", (long)number, counter++);
    pthread_cond_broadcast(&changed);
  }
  pthread_mutex_unlock(&mutex);
  return NULL;
}

SCENARIO(conditions) {
  run_threads(THREADS, take_turns);
}

static struct timespec at(long nanos) {
  return (struct timespec){nanos / 1000000000, nanos % 1000000000};
}

static void *time_out(void *unused) {
  long end = nanos_on(CLOCK_REALTIME) + MILLISECOND_NANOS / 10;
  struct timespec deadline = at(end);
  int error = pthread_mutex_timedlock(&mutex, &deadline);
  printf("lock: %s, early %d\n", strerror(error), nanos_on(CLOCK_REALTIME) < end);
  return NULL;
}

static void *announce(void *unused) {
  pthread_mutex_lock(&mutex);
  counter = 1;
  pthread_cond_signal(&changed);
  pthread_mutex_unlock(&mutex);
  return NULL;
}

SCENARIO(time_outs) {
  pthread_mutex_lock(&mutex);
  run_threads(1, time_out);
  for (clockid_t clock = CLOCK_REALTIME; clock <= CLOCK_MONOTONIC; clock++) {
    long end = nanos_on(clock) + MILLISECOND_NANOS / 10;
    struct timespec deadline = at(end);
    int error = pthread_cond_clockwait(&changed, &mutex, clock, &deadline);
    printf("wait: %s, early %d\n", strerror(error), nanos_on(clock) < end);
  }
  pthread_t announcer = start(announce, 0);
  struct timespec distant = at(nanos_on(CLOCK_REALTIME) + 100000L * MILLISECOND_NANOS);
  int error = 0;
  while (counter == 0 && error == 0) {
    error = pthread_cond_timedwait(&changed, &mutex, &distant);
  }
  printf("signalled: %s\n", strerror(error));
  join(announcer);
}

static pthread_barrier_t barrier;
static long cells[THREADS] = {1, 2, 3, 4};

static void *mix_with_neighbour(void *number) {
  long elections = 0;
  for (int round = 0; round < 10; round++) {
    long neighbour = cells[((long)number + 1) % THREADS];
    elections += pthread_barrier_wait(&barrier) == PTHREAD_BARRIER_SERIAL_THREAD;
    cells[(long)number] += 3 * neighbour;
    pthread_barrier_wait(&barrier);
  }
  return (void *)elections;
}

SCENARIO(barriers) {
  pthread_barrier_init(&barrier, NULL, THREADS);
  long elections = run_threads(THREADS, mix_with_neighbour);
  printf("%ld: %ld %ld %ld %ld\n", elections, cells[0], cells[1], cells[2], cells[3]);
}

static pthread_rwlock_t rwlock = PTHREAD_RWLOCK_INITIALIZER;

static void *read_or_write(void *number) {
  long half_done = 0;
  for (int round = 0; round < ROUNDS; round++) {
    if ((round + (long)number) % 4 == 0) {
      pthread_rwlock_wrlock(&rwlock);
      increment_slowly();
      increment_slowly();
    } else {
      pthread_rwlock_rdlock(&rwlock);
      half_done += counter % 2;
    }
    pthread_rwlock_unlock(&rwlock);
  }
  return (void *)half_done;
}

SCENARIO(readers_and_writers) {
  long half_done = run_threads(THREADS, read_or_write);
  printf("%ld, half done %ld\n", counter, half_done);
}

static sem_t turns[2];

static void *play_ping_pong(void *number) {
  for (int round = 0; round < ROUNDS; round++) {
    sem_wait(&turns[(long)number]);
    counter = (counter * 3 + (long)number) % 1000003;
    sem_post(&turns[1 - (long)number]);
  }
  return NULL;
}

SCENARIO(semaphores) {
  sem_init(&turns[0], 0, 1);
  sem_init(&turns[1], 0, 0);
  run_threads(2, play_ping_pong);
  printf("%ld\n", counter);
}

static void *initialise_once(void *unused) {
  static pthread_once_t control = PTHREAD_ONCE_INIT;
  pthread_once(&control, increment_slowly);
  return (void *)counter;
}

SCENARIO(once) {
  printf("%ld\n", run_threads(THREADS, initialise_once));
}

static volatile int flag;

static void *answer_flag(void *unused) {
  while (flag != 1) {
  }
  flag = 2;
  return NULL;
}

SCENARIO(plain_flag) {
  pthread_t partner = start(answer_flag, 0);
  dawdle(1000);
  flag = 1;
  while (flag != 2) {
  }
  puts("answered");
  join(partner);
}

static int swapped;
static volatile unsigned char own_bytes[THREADS];

static void *count_atomically(void *number) {
  for (int round = 0; round < ROUNDS; round++) {
    __atomic_fetch_add(&counter, 1, __ATOMIC_RELAXED);
    int seen = 0;
    while (!__atomic_compare_exchange_n(&swapped, &seen, seen + 2, 1, __ATOMIC_SEQ_CST,
                                        __ATOMIC_RELAXED)) {
    }
    own_bytes[(long)number]++;
  }
  return NULL;
}

SCENARIO(atomics_and_neighbouring_bytes) {
  run_threads(THREADS, count_atomically);
  printf("%ld %d %d %d\n", counter, swapped, own_bytes[0], own_bytes[THREADS - 1]);
}
