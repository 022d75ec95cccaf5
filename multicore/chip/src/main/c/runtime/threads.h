// Threads, locks and barriers on clone, futex and atomics. A thread that waits sleeps. Zeroed
// memory is a valid mutex, condition or barrier.
#ifndef CORELOCAL_THREADS_H
#define CORELOCAL_THREADS_H

#include <stdatomic.h>
#include <stdint.h>

enum { MAX_THREADS = 4096, LINE_BYTES = 64 };

struct mutex {
  atomic_uint state;
};

// Every call on a condition needs its mutex held.
struct condition {
  atomic_uint signals;
  uint32_t most_waiters;
};

struct barrier {
  _Alignas(LINE_BYTES) atomic_uint arrivals;
  _Alignas(LINE_BYTES) atomic_uint phase;
};

// The CPUs that this process may use, up to MAX_THREADS.
uint32_t count_cpus(void);

// Runs the body on that many threads, of which the caller is number 0, and returns the sum of their
// results. A program calls this once. The new threads have 4 KiB of stack.
uint64_t sum_over_threads(uint32_t threads, uint64_t (*body)(uint32_t thread));

// Waits until all threads have arrived.
void pass_barrier(struct barrier *barrier);

void lock(struct mutex *mutex);
void unlock(struct mutex *mutex);

// May return with no signal.
void await_signal(struct condition *condition, struct mutex *mutex);
void signal_one(struct condition *condition);
void signal_all(struct condition *condition);

#endif
