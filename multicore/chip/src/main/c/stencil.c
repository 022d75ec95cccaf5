// Solves the wave equation in a box with a seven-point stencil. A round is one time step, which
// streams through both grids.
//
// Check: the field starts as a standing wave, which is an eigenvector of the stencil. So it must
// keep its shape, with an amplitude that a scalar recurrence predicts.
#include "runtime/numbers.h"
#include "runtime/runtime.h"

enum { SIDE = 66, WALL = SIDE - 1 }; // Points 0 and WALL of each axis stay at zero.
enum { X, Y, Z, AXES };

static const double COURANT_SQUARED = 0.25; // The scheme is stable below one third.
static const double TOLERANCE = 1e-7;

// The counts differ so that a mix-up of the axes cannot pass the check.
static const int HALF_WAVES[AXES] = {3, 5, 7};

typedef double grid[SIDE][SIDE][SIDE];

static grid grids[2];
static int present; // The other grid holds the step before.
static double profile[AXES][SIDE];
static double eigenvalue; // Of the discrete Laplacian, for the standing wave.
static double amplitude = 1;
static double previous_amplitude;

static void start_standing_wave(void) {
  for (int axis = 0; axis < AXES; axis++) {
    double radians_per_point = PI * HALF_WAVES[axis] / WALL;
    eigenvalue += 2 * cosine(radians_per_point) - 2;
    for (int point = 1; point < WALL; point++) {
      profile[axis][point] = sine(radians_per_point * point);
    }
  }
  for (int z = 1; z < WALL; z++) {
    for (int y = 1; y < WALL; y++) {
      double row_scale = profile[Z][z] * profile[Y][y];
      for (int x = 1; x < WALL; x++) {
        grids[present][z][y][x] = row_scale * profile[X][x];
      }
    }
  }
}

// Leapfrog integration: each point of the past step is replaced by that of the next one.
static void sweep(grid now, grid other) {
  for (int z = 1; z < WALL; z++) {
    for (int y = 1; y < WALL; y++) {
      for (int x = 1; x < WALL; x++) {
        double centre = now[z][y][x];
        double neighbours = (now[z][y][x - 1] + now[z][y][x + 1]) +
                            (now[z][y - 1][x] + now[z][y + 1][x]) +
                            (now[z - 1][y][x] + now[z + 1][y][x]);
        double laplacian = neighbours - 6 * centre;
        other[z][y][x] = 2 * centre - other[z][y][x] + COURANT_SQUARED * laplacian;
      }
    }
  }
}

static void advance(void) {
  sweep(grids[present], grids[1 - present]);
  present = 1 - present;

  double next_amplitude = (2 + COURANT_SQUARED * eigenvalue) * amplitude - previous_amplitude;
  previous_amplitude = amplitude;
  amplitude = next_amplitude;
}

static void check_standing_wave(void) {
  for (int z = 1; z < WALL; z++) {
    for (int y = 1; y < WALL; y++) {
      double row_scale = amplitude * profile[Z][z] * profile[Y][y];
      for (int x = 1; x < WALL; x++) {
        double error = grids[present][z][y][x] - row_scale * profile[X][x];
        require(magnitude(error) < TOLERANCE, "the field differs from the standing wave");
      }
    }
    add_to_checksum((uint64_t)(int64_t)(grids[present][z][z][z] * 0x1p40));
  }
}

const struct workload workload = {
    .name = "stencil",
    .default_rounds = 24,
    .set_up = start_standing_wave,
    .run_round = advance,
    .finish = check_standing_wave,
};
