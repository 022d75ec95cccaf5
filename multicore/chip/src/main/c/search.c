// Searches Connect Four positions by alpha-beta on bitboards. A round values a few random openings.
//
// Checks: a position and its mirror image must have the same value, though their trees are pruned
// differently; pruning must agree with plain minimax; and a known forced win must be found.
#include "runtime/numbers.h"
#include "runtime/runtime.h"

// A column takes STRIDE bits, bottom first. Its spare top bit stops lines from wrapping round.
enum { COLUMNS = 7, ROWS = 6, STRIDE = ROWS + 1 };
enum { OPENINGS_PER_ROUND = 6, OPENING_PLIES = 8, DEEP_PLIES = 6, SHALLOW_PLIES = 3 };
enum { WIN = 1000, UNBOUNDED = 2 * WIN, THREAT_VALUE = 8 };

_Static_assert(OPENING_PLIES + DEEP_PLIES < COLUMNS * ROWS, "the board must never fill up");

#define FIRST_COLUMN ((UINT64_C(1) << ROWS) - 1)
#define BOTTOM_ROW (((UINT64_C(1) << COLUMNS * STRIDE) - 1) / ((1 << STRIDE) - 1))
#define BOARD (BOTTOM_ROW * FIRST_COLUMN)

// Central moves tend to be best, and trying the best first prunes the most.
static const int MOVE_ORDER[COLUMNS] = {3, 2, 4, 1, 5, 0, 6};

struct position {
  uint64_t mover; // The stones of the player whose turn it is.
  uint64_t waiter;
};

static uint64_t column_cells(int column) {
  return FIRST_COLUMN << column * STRIDE;
}

// Adding one to a column carries into its lowest empty cell.
static uint64_t playable_cells(struct position position) {
  return ((position.mover | position.waiter) + BOTTOM_ROW) & BOARD;
}

static struct position play(struct position position, uint64_t cell) {
  return (struct position){position.waiter, position.mover | cell};
}

// The cells that would make four in a line whose cells are `step` bits apart.
static uint64_t completions_along(uint64_t stones, int step) {
  uint64_t two_before = (stones << step) & (stones << 2 * step);
  uint64_t two_after = (stones >> step) & (stones >> 2 * step);
  return (two_before & (stones << 3 * step | stones >> step)) |
         (two_after & (stones >> 3 * step | stones << step));
}

static uint64_t completions(uint64_t stones) {
  return completions_along(stones, 1) | completions_along(stones, STRIDE - 1) |
         completions_along(stones, STRIDE) | completions_along(stones, STRIDE + 1);
}

static bool wins_at_once(struct position position) {
  return (completions(position.mover) & playable_cells(position)) != 0;
}

static int count_cells(uint64_t cells) {
  int count = 0;
  for (; cells != 0; cells &= cells - 1) {
    count++;
  }
  return count;
}

// Rewards threats and central stones, and treats left and right alike.
static int strength(uint64_t stones, uint64_t empty) {
  uint64_t middle = column_cells(2) | column_cells(3) | column_cells(4);
  return THREAT_VALUE * count_cells(completions(stones) & empty) + count_cells(stones & middle) +
         count_cells(stones & column_cells(3));
}

static int evaluate(struct position position) {
  uint64_t empty = BOARD & ~(position.mover | position.waiter);
  return strength(position.mover, empty) - strength(position.waiter, empty);
}

// Returns the value for the mover, exact if between alpha and beta. Earlier wins are worth more.
static int alpha_beta(struct position position, int plies, int alpha, int beta) {
  if (wins_at_once(position)) {
    return WIN + plies;
  }
  if (plies == 0) {
    return evaluate(position);
  }
  for (int move = 0; move < COLUMNS && alpha < beta; move++) {
    uint64_t cell = playable_cells(position) & column_cells(MOVE_ORDER[move]);
    if (cell != 0) {
      int value = -alpha_beta(play(position, cell), plies - 1, -beta, -alpha);
      alpha = value > alpha ? value : alpha;
    }
  }
  return alpha;
}

static int value_of(struct position position, int plies) {
  return alpha_beta(position, plies, -UNBOUNDED, UNBOUNDED);
}

static int minimax(struct position position, int plies) {
  if (wins_at_once(position)) {
    return WIN + plies;
  }
  if (plies == 0) {
    return evaluate(position);
  }
  int best = -UNBOUNDED;
  for (uint64_t cells = playable_cells(position); cells != 0; cells &= cells - 1) {
    int value = -minimax(play(position, cells & -cells), plies - 1);
    best = value > best ? value : best;
  }
  return best;
}

static uint64_t mirror(uint64_t stones) {
  uint64_t mirrored = 0;
  for (int column = 0; column < COLUMNS; column++) {
    mirrored = mirrored << STRIDE | (stones >> column * STRIDE & FIRST_COLUMN);
  }
  return mirrored;
}

// Stops early rather than play past a win.
static struct position random_opening(void) {
  struct position position = {0, 0};
  for (int plies = 0; plies < OPENING_PLIES && !wins_at_once(position);) {
    uint64_t cell = playable_cells(position) & column_cells((int)random_below(COLUMNS));
    if (cell != 0) {
      position = play(position, cell);
      plies++;
    }
  }
  return position;
}

// Two adjacent stones on an open bottom row become three with both ends free. One reply cannot
// block both, so the win is there two plies on.
static void check_forced_win(void) {
  uint64_t pair = BOTTOM_ROW & (column_cells(2) | column_cells(3));
  struct position position = {pair, pair << 1};
  require(value_of(position, DEEP_PLIES) == WIN + DEEP_PLIES - 2, "a forced win was misjudged");
}

static void value_openings(void) {
  for (int opening = 0; opening < OPENINGS_PER_ROUND; opening++) {
    struct position position = random_opening();
    struct position mirrored = {mirror(position.mover), mirror(position.waiter)};
    int value = value_of(position, DEEP_PLIES);
    require(value == value_of(mirrored, DEEP_PLIES), "a mirror image has a different value");
    require(value_of(position, SHALLOW_PLIES) == minimax(position, SHALLOW_PLIES),
            "alpha-beta disagrees with minimax");
    add_to_checksum((uint64_t)value);
  }
}

const struct workload workload = {
    .name = "search",
    .default_rounds = 20,
    .set_up = check_forced_win,
    .run_round = value_openings,
};
