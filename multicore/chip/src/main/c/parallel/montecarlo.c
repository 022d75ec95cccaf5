// Estimates pi from the share of random points in a square that fall inside its quarter circle. The
// threads share nothing until they add up their counts. Every sample takes the same instructions,
// and the first thread draws a given share of them alone, so Amdahl's law predicts the time.
//
// Check: every sample was counted, and the estimate is within six standard deviations of pi.
#include "../runtime/numbers.h"
#include "../runtime/parallel.h"

// A tally counts samples in its upper half and hits in its lower, so that tallies add as numbers.
static const uint64_t ONE_SAMPLE = (uint64_t)1 << 32;

static uint64_t serial_samples;
static uint64_t total_tally;

// Not inlined, so that the serial and the parallel part run the very same code.
__attribute__((noinline)) static uint64_t draw(uint64_t first, uint64_t end) {
  uint64_t tally = 0;
  for (uint64_t sample = first; sample < end; sample++) {
    uint64_t bits = scramble(sample);
    uint64_t x = bits >> 33;
    uint64_t y = (bits & UINT32_MAX) >> 1;
    tally += ONE_SAMPLE + (x * x + y * y < (uint64_t)1 << 62);
  }
  return tally;
}

static uint64_t draw_share(uint32_t thread) {
  uint64_t samples = arguments.work - serial_samples;
  return draw(serial_samples + start_of_share(samples, thread),
              serial_samples + start_of_share(samples, thread + 1));
}

static void draw_all(void) {
  serial_samples = (uint64_t)arguments.work * arguments.serial_percent / 100;
  uint64_t serial_tally = draw(0, serial_samples);
  total_tally = serial_tally + sum_over_threads(arguments.threads, draw_share);
}

static void check_estimate(void) {
  require(total_tally / ONE_SAMPLE == arguments.work, "samples were lost or counted twice");
  double chance = PI / 4;
  double error = (double)(total_tally % ONE_SAMPLE) - chance * arguments.work;
  double variance = chance * (1 - chance) * arguments.work;
  require(error * error < 6 * 6 * variance, "the estimate is far from pi");
  add_to_checksum(total_tally);
}

const struct parallel_workload workload = {
    .name = "montecarlo",
    .usage = " [THREADS (0 to 4096) [SAMPLES (1 to 1000000000) [SERIAL_PERCENT (0 to 100)]]]",
    .default_work = 2000000,
    .takes_serial_percent = true,
    .run = draw_all,
    .finish = check_estimate,
};
