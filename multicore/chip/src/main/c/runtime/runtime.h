// The contract between a workload and the runtime, which reads the command line, runs the rounds
// and reports the result.
#ifndef CORELOCAL_RUNTIME_H
#define CORELOCAL_RUNTIME_H

#include "checks.h"

struct workload {
  const char *name;
  uint32_t default_rounds;
  void (*set_up)(void); // Optional.
  void (*run_round)(void);
  void (*finish)(void); // Optional.
};

// Each program defines this.
extern const struct workload workload;

#endif
