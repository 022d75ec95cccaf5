#include "threads.h"

#include "checks.h"

enum { SYSTEM_CALL_EXIT = 93, SYSTEM_CALL_FUTEX = 98, SYSTEM_CALL_SCHED_GETAFFINITY = 123 };
enum { SYSTEM_CALL_CLONE = 220 };
enum { FUTEX_WAIT_PRIVATE = 128, FUTEX_WAKE_PRIVATE = 129 };
enum { CLONE_AS_THREAD = 0x50f00 }; // VM, FS, FILES, SIGHAND, THREAD and SYSVSEM.
enum { UNLOCKED, LOCKED, CONTENDED };
enum { PAGE_BYTES = 4096, MAX_LINUX_CPUS = 8192 };

// A page for each thread, so that no two write to one line.
static struct thread {
  _Alignas(PAGE_BYTES) char stack[PAGE_BYTES - LINE_BYTES];
  uint64_t sum;
  atomic_uint has_ended;
} team[MAX_THREADS];

static uint32_t team_size;
static uint64_t (*team_body)(uint32_t thread);

static long system_call(long number, long first, long second, long third, long fourth) {
  register long a0 __asm__("a0") = first;
  register long a1 __asm__("a1") = second;
  register long a2 __asm__("a2") = third;
  register long a3 __asm__("a3") = fourth;
  register long a7 __asm__("a7") = number;
  __asm__ volatile("ecall" : "+r"(a0) : "r"(a1), "r"(a2), "r"(a3), "r"(a7) : "memory");
  return a0;
}

static void sleep_if_equal(atomic_uint *word, uint32_t value) {
  system_call(SYSTEM_CALL_FUTEX, (long)word, FUTEX_WAIT_PRIVATE, (int32_t)value, 0);
}

static void sleep_while_equal(atomic_uint *word, uint32_t value) {
  while (atomic_load_explicit(word, memory_order_acquire) == value) {
    sleep_if_equal(word, value);
  }
}

static void wake(atomic_uint *word, int most_threads) {
  system_call(SYSTEM_CALL_FUTEX, (long)word, FUTEX_WAKE_PRIVATE, most_threads, 0);
}

uint32_t count_cpus(void) {
  static uint64_t mask[MAX_LINUX_CPUS / 64];
  long size_bytes = system_call(SYSTEM_CALL_SCHED_GETAFFINITY, 0, sizeof mask, (long)mask, 0);
  require(size_bytes > 0, "sched_getaffinity gave an error");
  uint32_t cpus = 0;
  for (size_t word = 0; word < LENGTH_OF(mask); word++) {
    for (uint64_t bits = mask[word]; bits != 0; bits &= bits - 1) {
      cpus++;
    }
  }
  return cpus < MAX_THREADS ? cpus : MAX_THREADS;
}

static _Noreturn void run_new_thread(long number);

// The new thread has a copy of the registers but another stack, so it must not return into C.
static void start_thread(uint32_t number) {
  register long a0 __asm__("a0") = CLONE_AS_THREAD;
  register char *a1 __asm__("a1") = team[number].stack + sizeof team[number].stack;
  register long a7 __asm__("a7") = SYSTEM_CALL_CLONE;
  __asm__ volatile("  ecall\n"
                   "  bnez a0, 1f\n"
                   "  mv a0, %[number]\n"
                   "  jalr %[entry]\n"
                   "1:"
                   : "+&r"(a0)
                   : "r"(a1), "r"(a7), [number] "r"((long)number), [entry] "r"(run_new_thread)
                   : "memory");
  require(a0 > 0, "a thread could not be started");
}

// The threads form a binary tree, so starting and joining take logarithmic time.
static uint64_t sum_over_subtree(uint32_t root) {
  uint32_t first_child = 2 * root + 1;
  uint32_t end = first_child + 2 < team_size ? first_child + 2 : team_size;
  for (uint32_t child = first_child; child < end; child++) {
    start_thread(child);
  }
  uint64_t sum = team_body(root);
  for (uint32_t child = first_child; child < end; child++) {
    sleep_while_equal(&team[child].has_ended, false);
    sum += team[child].sum;
  }
  return sum;
}

static _Noreturn void run_new_thread(long number) {
  team[number].sum = sum_over_subtree((uint32_t)number);
  atomic_store_explicit(&team[number].has_ended, true, memory_order_release);
  wake(&team[number].has_ended, 1);
  system_call(SYSTEM_CALL_EXIT, 0, 0, 0, 0);
  __builtin_unreachable();
}

uint64_t sum_over_threads(uint32_t threads, uint64_t (*body)(uint32_t thread)) {
  team_size = threads;
  team_body = body;
  return sum_over_subtree(0);
}

void pass_barrier(struct barrier *barrier) {
  uint32_t phase = atomic_load_explicit(&barrier->phase, memory_order_relaxed);
  if (atomic_fetch_add(&barrier->arrivals, 1) + 1 < team_size) {
    sleep_while_equal(&barrier->phase, phase);
    return;
  }
  atomic_store_explicit(&barrier->arrivals, 0, memory_order_relaxed);
  atomic_store_explicit(&barrier->phase, phase + 1, memory_order_release);
  wake(&barrier->phase, MAX_THREADS);
}

void lock(struct mutex *mutex) {
  unsigned expected = UNLOCKED;
  if (!atomic_compare_exchange_strong(&mutex->state, &expected, LOCKED)) {
    while (atomic_exchange(&mutex->state, CONTENDED) != UNLOCKED) {
      sleep_if_equal(&mutex->state, CONTENDED);
    }
  }
}

void unlock(struct mutex *mutex) {
  if (atomic_exchange(&mutex->state, UNLOCKED) == CONTENDED) {
    wake(&mutex->state, 1);
  }
}

// A signal that comes between the unlock and the sleep changes the word, and so is not lost.
void await_signal(struct condition *condition, struct mutex *mutex) {
  uint32_t signals = atomic_load_explicit(&condition->signals, memory_order_relaxed);
  condition->most_waiters++;
  unlock(mutex);
  sleep_if_equal(&condition->signals, signals);
  lock(mutex);
}

void signal_one(struct condition *condition) {
  if (condition->most_waiters > 0) {
    condition->most_waiters--;
    atomic_fetch_add(&condition->signals, 1);
    wake(&condition->signals, 1);
  }
}

void signal_all(struct condition *condition) {
  condition->most_waiters = 0;
  atomic_fetch_add(&condition->signals, 1);
  wake(&condition->signals, MAX_THREADS);
}
