// Random numbers, hashing and trigonometry for programs that have no C library.
#ifndef CORELOCAL_NUMBERS_H
#define CORELOCAL_NUMBERS_H

#include <stdint.h>

#define PI 3.14159265358979323846

// Spreads every bit of the value over the result. Different values give different results.
static inline uint64_t scramble(uint64_t value) {
  const uint64_t odd_multiplier = 0x9e3779b97f4a7c15;
  value *= odd_multiplier;
  value ^= value >> 32;
  value *= odd_multiplier;
  return value ^ (value >> 29);
}

// The sequence is the same in every run. Call this at most once per expression, because C leaves
// the order of calls open.
static inline uint64_t random_bits(void) {
  static uint64_t counter;
  return scramble(++counter);
}

static inline uint32_t random_below(uint32_t limit) {
  return (uint32_t)(((random_bits() >> 32) * limit) >> 32);
}

static inline double random_between(double low, double high) {
  return low + (high - low) * 0x1p-53 * (double)(random_bits() >> 11);
}

// Sums the Taylor series. Meant for angles from -pi to a few turns.
static inline double sine(double radians) {
  while (radians > PI) {
    radians -= 2 * PI;
  }
  double sum = 0;
  double term = radians;
  for (int power = 1; power < 32; power += 2) {
    sum += term;
    term *= -radians * radians / ((power + 1) * (power + 2));
  }
  return sum;
}

static inline double cosine(double radians) {
  return sine(radians + PI / 2);
}

static inline double magnitude(double value) {
  return __builtin_fabs(value);
}

#endif
