// What every workload has in place of a C library: ways to report its results.
#ifndef CORELOCAL_CHECKS_H
#define CORELOCAL_CHECKS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LENGTH_OF(array) (sizeof(array) / sizeof((array)[0]))

// Folds a result into the printed checksum, which lets two runs be compared. It decides nothing.
void add_to_checksum(uint64_t value);

// Prints the problem on standard error and exits with status 1.
_Noreturn void fail(const char *problem);

static inline void require(bool condition, const char *problem) {
  if (!condition) {
    fail(problem);
  }
}

// The compiler may also call these two on its own, even in a freestanding program.
void *memset(void *destination, int value, size_t size_bytes);
void *memcpy(void *restrict destination, const void *restrict source, size_t size_bytes);

#endif
