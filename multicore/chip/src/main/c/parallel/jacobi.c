// Relaxes Laplace's equation on a square by Jacobi's method. Each thread sweeps its own run of
// points, reads its neighbours' edges, and waits for the others at a barrier after every sweep.
//
// Check: the field starts as an eigenvector of the sweep, so it must keep its shape and shrink by
// the eigenvalue each time. A point read one sweep early or late breaks that.
#include "../runtime/numbers.h"
#include "../runtime/parallel.h"

enum { INNER = 256, WALL = INNER + 1, SIDE = INNER + 2 }; // Points 0 and WALL stay at zero.
enum { X, Y, AXES };

static const double TOLERANCE = 1e-9;
static const int HALF_WAVES[AXES] = {2, 3};

typedef double grid[SIDE][SIDE];

static grid grids[2]; // Sweep n reads number n % 2, and writes the other.
static double profile[AXES][SIDE];
static double eigenvalue;
static struct barrier end_of_sweep;

static void start_eigenvector(void) {
  for (int axis = 0; axis < AXES; axis++) {
    double radians_per_point = PI * HALF_WAVES[axis] / WALL;
    eigenvalue += cosine(radians_per_point) / 2;
    for (int point = 1; point < WALL; point++) {
      profile[axis][point] = sine(radians_per_point * point);
    }
  }
  for (int y = 1; y < WALL; y++) {
    for (int x = 1; x < WALL; x++) {
      grids[0][y][x] = profile[Y][y] * profile[X][x];
    }
  }
}

// The inner points are numbered row by row, so that there may be more threads than rows.
static void relax(grid from, grid to, uint64_t first, uint64_t end) {
  for (uint64_t row = first / INNER; row * INNER < end; row++) {
    uint64_t left = first > row * INNER ? first - row * INNER : 0;
    uint64_t right = end < (row + 1) * INNER ? end - row * INNER : INNER;
    for (uint64_t y = row + 1, x = left + 1; x <= right; x++) {
      to[y][x] = 0.25 * ((from[y][x - 1] + from[y][x + 1]) + (from[y - 1][x] + from[y + 1][x]));
    }
  }
}

// Returns the points that were the thread's.
static uint64_t sweep_share(uint32_t thread) {
  uint64_t first = start_of_share(INNER * INNER, thread);
  uint64_t end = start_of_share(INNER * INNER, thread + 1);
  for (uint32_t sweep = 0; sweep < arguments.work; sweep++) {
    relax(grids[sweep % 2], grids[1 - sweep % 2], first, end);
    pass_barrier(&end_of_sweep);
  }
  return end - first;
}

static void sweep_all(void) {
  require(sum_over_threads(arguments.threads, sweep_share) == INNER * INNER, "a thread was lost");
}

static void check_eigenvector(void) {
  double amplitude = 1;
  for (uint32_t sweep = 0; sweep < arguments.work; sweep++) {
    amplitude *= eigenvalue;
  }
  for (int y = 1; y < WALL; y++) {
    const double *row = grids[arguments.work % 2][y];
    for (int x = 1; x < WALL; x++) {
      double error = row[x] - amplitude * profile[Y][y] * profile[X][x];
      require(magnitude(error) < TOLERANCE, "the field differs from the eigenvector");
    }
    add_to_checksum((uint64_t)(int64_t)(row[y] * 0x1p40));
  }
}

const struct parallel_workload workload = {
    .name = "jacobi",
    .usage = " [THREADS (0 to 4096) [SWEEPS (1 to 1000000000)]]",
    .default_work = 40,
    .set_up = start_eigenvector,
    .run = sweep_all,
    .finish = check_eigenvector,
};
