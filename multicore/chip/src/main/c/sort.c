// Indexes records in a hash table, merge-sorts them and looks each one up again. A round is one
// batch of random records.
//
// Check: the output must be in order, with equal keys in their order of arrival, and hold every
// record of the input unchanged.
#include "runtime/numbers.h"
#include "runtime/runtime.h"

enum { RECORDS = 1 << 14, SLOTS = 2 * RECORDS };
enum { DISTINCT_KEYS = 4 * RECORDS }; // Few enough that ties are common.

struct record {
  uint32_t key;
  uint32_t arrival;
  uint64_t payload[3];
};

struct slot {
  uint64_t fingerprint;
  uint32_t batch; // A slot from an earlier batch counts as empty.
  uint32_t arrival;
};

static struct record buffers[2][RECORDS];
static struct slot table[SLOTS];
static uint32_t batch;

static uint64_t fingerprint_of(const struct record *record) {
  uint64_t hash = record->key;
  for (size_t i = 0; i < LENGTH_OF(record->payload); i++) {
    hash = scramble(hash ^ record->payload[i]);
  }
  return hash;
}

// Probes linearly for the slot that holds the fingerprint, or else the empty one where it belongs.
static struct slot *find_slot(uint64_t fingerprint) {
  size_t index = fingerprint % SLOTS;
  while (table[index].batch == batch && table[index].fingerprint != fingerprint) {
    index = (index + 1) % SLOTS;
  }
  return &table[index];
}

static void generate_and_index(struct record *records) {
  for (uint32_t arrival = 0; arrival < RECORDS; arrival++) {
    struct record *record = &records[arrival];
    record->key = random_below(DISTINCT_KEYS);
    record->arrival = arrival;
    for (size_t i = 0; i < LENGTH_OF(record->payload); i++) {
      record->payload[i] = random_bits();
    }
    uint64_t fingerprint = fingerprint_of(record);
    *find_slot(fingerprint) = (struct slot){fingerprint, batch, arrival};
  }
}

// Merges two adjacent sorted runs of the same length. The left one wins a tie.
static void merge(const struct record *left, size_t run_length, struct record *output) {
  const struct record *left_end = left + run_length;
  const struct record *right = left_end;
  const struct record *right_end = right + run_length;
  while (left < left_end && right < right_end) {
    *output++ = left->key <= right->key ? *left++ : *right++;
  }
  while (left < left_end) {
    *output++ = *left++;
  }
  while (right < right_end) {
    *output++ = *right++;
  }
}

// Returns whichever of the two buffers ends up holding the sorted records.
static const struct record *merge_sort(struct record *records, struct record *spare) {
  for (size_t run_length = 1; run_length < RECORDS; run_length *= 2) {
    for (size_t start = 0; start < RECORDS; start += 2 * run_length) {
      merge(records + start, run_length, spare + start);
    }
    struct record *merged = spare;
    spare = records;
    records = merged;
  }
  return records;
}

static bool precedes(const struct record *first, const struct record *second) {
  return first->key != second->key ? first->key < second->key : first->arrival < second->arrival;
}

// A strict order rules out repeats, so if every record is in the index then none has been lost.
static void check_sorted(const struct record *records) {
  uint64_t weighted_arrivals = 0;
  for (size_t rank = 0; rank < RECORDS; rank++) {
    const struct record *record = &records[rank];
    require(rank == 0 || precedes(record - 1, record), "the records are out of order");
    const struct slot *slot = find_slot(fingerprint_of(record));
    require(slot->batch == batch && slot->arrival == record->arrival,
            "a sorted record is not in the index");
    weighted_arrivals += rank * record->arrival;
  }
  add_to_checksum(weighted_arrivals);
}

static void sort_batch(void) {
  batch++;
  generate_and_index(buffers[0]);
  check_sorted(merge_sort(buffers[0], buffers[1]));
}

const struct workload workload = {
    .name = "sort",
    .default_rounds = 24,
    .run_round = sort_batch,
};
