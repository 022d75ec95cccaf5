// Litmus tests of two threads. Each runs many times with random delays, on fresh variables, and
// prints the outcomes that it saw: two digits, which each test explains.
#include "scenarios.h"

enum { ITERATIONS = 300, LONGEST_DELAY = 128 };

struct trial {
  _Alignas(64) volatile int x;
  _Alignas(64) volatile int y;
  _Alignas(64) volatile int z;
  int digits[2];
};

typedef void side(struct trial *trial);

static struct trial trials[ITERATIONS];
static side *sides[2];
static volatile int arrivals[2];
static int is_fenced;
static __thread unsigned long seed;

// Short delays are the most likely, so that accesses both collide and fall far apart.
static void delay(int longest) {
  seed = seed * 0x9e3779b97f4a7c15 + 1;
  dawdle((seed >> 32) % longest >> (seed >> 62));
}

static void gap(void) {
  delay(LONGEST_DELAY);
  if (is_fenced) {
    __asm__ volatile("fence rw, rw" ::: "memory");
  }
}

static void *run_side(void *argument) {
  long number = (long)argument;
  seed = number + 1;
  for (int i = 0; i < ITERATIONS; i++) {
    arrivals[number] = i + 1;
    while (arrivals[1 - number] <= i) {
    }
    delay(4 * LONGEST_DELAY);
    sides[number](&trials[i]);
  }
  return NULL;
}

static void explore(side *first, side *second) {
  sides[0] = first;
  sides[1] = second;
  pthread_t partner = start(run_side, 1);
  run_side(0);
  join(partner);
  int was_seen[4] = {0};
  for (int i = 0; i < ITERATIONS; i++) {
    was_seen[2 * trials[i].digits[0] + trials[i].digits[1]] = 1;
  }
  for (int outcome = 0; outcome < 4; outcome++) {
    if (was_seen[outcome]) {
      printf("%d%d\n", outcome / 2, outcome % 2);
    }
  }
}

#define LITMUS(title, first, second)                                                               \
  SCENARIO(title) {                                                                                \
    explore(first, second);                                                                        \
  }                                                                                                \
  SCENARIO(title##_fenced) {                                                                       \
    is_fenced = 1;                                                                                 \
    explore(first, second);                                                                        \
  }

static void send_message(struct trial *trial) {
  trial->x = 1;
  gap();
  trial->y = 1;
}

static void receive_message(struct trial *trial) {
  trial->digits[0] = trial->y;
  gap();
  trial->digits[1] = trial->x;
}

// The flag, and then the data.
LITMUS(message_passing, send_message, receive_message)

static void store_x_load_y(struct trial *trial) {
  trial->x = 1;
  gap();
  trial->digits[0] = trial->y;
}

static void store_y_load_x(struct trial *trial) {
  trial->y = 1;
  gap();
  trial->digits[1] = trial->x;
}

// What each side loaded.
LITMUS(store_buffering, store_x_load_y, store_y_load_x)

static void load_x_store_y(struct trial *trial) {
  int seen = trial->x;
  gap();
  trial->y = 1;
  trial->digits[0] = seen;
}

static void load_y_store_x(struct trial *trial) {
  int seen = trial->y;
  gap();
  trial->x = 1;
  trial->digits[1] = seen;
}

// What each side loaded.
LITMUS(load_buffering, load_x_store_y, load_y_store_x)

static void load_x_twice(struct trial *trial) {
  trial->digits[0] = trial->x;
  gap();
  trial->digits[1] = trial->x;
}

// The earlier load, and then the later.
SCENARIO(read_coherence) {
  explore(send_message, load_x_twice);
}

static void reserve_x(struct trial *trial) {
  int value;
  int has_failed;
  __asm__ volatile("lr.w.aq %0, %1" : "=r"(value) : "A"(trial->x) : "memory");
  int had_begun = trial->y;
  delay(16 * LONGEST_DELAY);
  int has_ended = trial->z;
  __asm__ volatile("sc.w.rl %0, %2, %1"
                   : "=&r"(has_failed), "+A"(trial->x)
                   : "r"(value)
                   : "memory");
  trial->digits[0] = !had_begun && has_ended;
  trial->digits[1] = !has_failed;
}

static void change_x_and_back(struct trial *trial) {
  trial->y = 1;
  __asm__ volatile("fence w, w" ::: "memory");
  trial->x = 1;
  trial->x = 0;
  __asm__ volatile("fence w, w" ::: "memory");
  trial->z = 1;
}

// Whether the writes surely fell between the LR and the SC, and whether the SC succeeded.
SCENARIO(reservation) {
  explore(reserve_x, change_x_and_back);
}
