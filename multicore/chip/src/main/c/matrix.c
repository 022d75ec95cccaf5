// Solves a dense linear system by blocked LU factorisation with partial pivoting. A round is one
// random system.
//
// Check: the solution, multiplied by the original matrix, must give the right-hand side.
#include "runtime/numbers.h"
#include "runtime/runtime.h"

enum { ORDER = 160, BLOCK = 16 };

_Static_assert(ORDER % BLOCK == 0 && BLOCK % 2 == 0, "blocks and 2 x 2 tiles must fit exactly");

// The largest residual allowed, as a share of the terms that were summed to get it.
static const double TOLERANCE = 1e-11;

// Column ORDER is the right-hand side, so the elimination does the forward substitution as well.
// One more column, of zeros, makes the width a whole number of tiles.
enum { WIDTH = ORDER + 2 };

static double original[ORDER][WIDTH];
static double factors[ORDER][WIDTH];
static double solution[ORDER];

static void generate_system(void) {
  for (int row = 0; row < ORDER; row++) {
    for (int column = 0; column <= ORDER; column++) {
      factors[row][column] = original[row][column] = random_between(-1, 1);
    }
  }
}

// Swaps the row that has the largest entry in this column on to the diagonal.
static void pivot(int diagonal) {
  int best = diagonal;
  for (int row = diagonal + 1; row < ORDER; row++) {
    if (magnitude(factors[row][diagonal]) > magnitude(factors[best][diagonal])) {
      best = row;
    }
  }
  require(factors[best][diagonal] != 0, "the matrix is singular");
  for (int column = 0; column < WIDTH; column++) {
    double displaced = factors[diagonal][column];
    factors[diagonal][column] = factors[best][column];
    factors[best][column] = displaced;
  }
}

static void eliminate(int row, int diagonal, int first_column, int end_column) {
  double multiplier = factors[row][diagonal];
  for (int column = first_column; column < end_column; column++) {
    factors[row][column] -= multiplier * factors[diagonal][column];
  }
}

// Factors the BLOCK columns from `first` on, then finishes the rows of U to their right.
static void factor_panel(int first) {
  int end = first + BLOCK;
  for (int diagonal = first; diagonal < end; diagonal++) {
    pivot(diagonal);
    for (int row = diagonal + 1; row < ORDER; row++) {
      factors[row][diagonal] /= factors[diagonal][diagonal];
      eliminate(row, diagonal, diagonal + 1, end);
    }
  }
  for (int diagonal = first; diagonal < end; diagonal++) {
    for (int row = diagonal + 1; row < end; row++) {
      eliminate(row, diagonal, end, WIDTH);
    }
  }
}

// Applies a panel to a 2 x 2 tile: four independent sums, with each load used twice.
static void update_tile(int panel, int row, int column) {
  double *top = factors[row];
  double *bottom = factors[row + 1];
  double top_left = top[column], top_right = top[column + 1];
  double bottom_left = bottom[column], bottom_right = bottom[column + 1];
  for (int k = panel; k < panel + BLOCK; k++) {
    top_left -= top[k] * factors[k][column];
    top_right -= top[k] * factors[k][column + 1];
    bottom_left -= bottom[k] * factors[k][column];
    bottom_right -= bottom[k] * factors[k][column + 1];
  }
  top[column] = top_left;
  top[column + 1] = top_right;
  bottom[column] = bottom_left;
  bottom[column + 1] = bottom_right;
}

static void factor(void) {
  for (int panel = 0; panel < ORDER; panel += BLOCK) {
    factor_panel(panel);
    for (int row = panel + BLOCK; row < ORDER; row += 2) {
      for (int column = panel + BLOCK; column < WIDTH; column += 2) {
        update_tile(panel, row, column);
      }
    }
  }
}

static void substitute_backwards(void) {
  for (int row = ORDER - 1; row >= 0; row--) {
    double remainder = factors[row][ORDER];
    for (int column = row + 1; column < ORDER; column++) {
      remainder -= factors[row][column] * solution[column];
    }
    solution[row] = remainder / factors[row][row];
  }
}

static void check_residual(void) {
  for (int row = 0; row < ORDER; row++) {
    double residual = original[row][ORDER];
    double scale = 0;
    for (int column = 0; column < ORDER; column++) {
      double term = original[row][column] * solution[column];
      residual -= term;
      scale += magnitude(term);
    }
    require(magnitude(residual) < TOLERANCE * scale, "the residual is too large");
    add_to_checksum((uint64_t)(int64_t)(solution[row] / scale * 0x1p40));
  }
}

static void solve_system(void) {
  generate_system();
  factor();
  substitute_backwards();
  check_residual();
}

const struct workload workload = {
    .name = "matrix",
    .default_rounds = 20,
    .run_round = solve_system,
};
