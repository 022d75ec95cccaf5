// The contract between a parallel workload and its runtime, which reads the command line, marks the
// region of interest and reports the result.
#ifndef CORELOCAL_PARALLEL_H
#define CORELOCAL_PARALLEL_H

#include "checks.h"
#include "threads.h"

struct parallel_workload {
  const char *name;
  const char *usage; // Follows the name.
  uint32_t default_work;
  bool takes_serial_percent;
  void (*set_up)(void); // Optional.
  void (*run)(void);    // The region of interest.
  void (*finish)(void);
};

// Each program defines this.
extern const struct parallel_workload workload;

// The command line, with the defaults filled in.
extern struct arguments {
  uint32_t threads;
  uint32_t work;
  uint32_t serial_percent;
} arguments;

// Where a thread's even share of the items starts. It ends where the next thread's starts.
static inline uint64_t start_of_share(uint64_t items, uint32_t thread) {
  return items * thread / arguments.threads;
}

#endif
