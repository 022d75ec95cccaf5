// Passes numbers through four stages with short queues between them, each behind one lock. A stage
// does little work on an item, so the locks soon bound the rate. Threads are dealt to the stages in
// turn. With fewer threads than stages, each serves several neighbouring ones.
//
// Check: a stage is an affine map modulo 2^64, so the sum of the inputs gives that of the outputs.
#include "../runtime/numbers.h"
#include "../runtime/parallel.h"

enum { STAGES = 4, CAPACITY = 16, STEPS_PER_STAGE = 64 };

// Queue n feeds stage n. The first has no slots in use: it hands out the items' numbers.
static struct queue {
  _Alignas(LINE_BYTES) struct mutex mutex;
  struct condition has_item;
  struct condition has_room;
  uint32_t added;
  uint32_t taken;
  uint64_t slots[CAPACITY];
} queues[STAGES];

static struct {
  _Alignas(LINE_BYTES) struct mutex mutex;
  uint64_t sum;
  uint64_t fingerprint; // The same for any order of arrival.
} sink;

static uint64_t transform(uint32_t stage, uint64_t item) {
  for (int step = 0; step < STEPS_PER_STAGE; step++) {
    item = item * 0x9e3779b97f4a7c15 + stage + 1;
  }
  return item;
}

// Returns false once all items have passed.
static bool take(uint32_t stage, uint64_t *item) {
  struct queue *queue = &queues[stage];
  lock(&queue->mutex);
  while (queue->taken == queue->added && queue->taken < arguments.work) {
    await_signal(&queue->has_item, &queue->mutex);
  }
  bool has_item = queue->taken < arguments.work;
  if (has_item) {
    *item = stage == 0 ? queue->taken : queue->slots[queue->taken % CAPACITY];
    signal_one(&queue->has_room);
    if (++queue->taken == arguments.work) {
      signal_all(&queue->has_item);
    }
  }
  unlock(&queue->mutex);
  return has_item;
}

static void add(struct queue *queue, uint64_t item) {
  lock(&queue->mutex);
  while (queue->added - queue->taken == CAPACITY) {
    await_signal(&queue->has_room, &queue->mutex);
  }
  queue->slots[queue->added++ % CAPACITY] = item;
  signal_one(&queue->has_item);
  unlock(&queue->mutex);
}

static void deliver(uint64_t item) {
  lock(&sink.mutex);
  sink.sum += item;
  sink.fingerprint += scramble(item);
  unlock(&sink.mutex);
}

// Returns how often the thread transformed an item.
static uint64_t serve(uint32_t thread) {
  uint32_t crews = arguments.threads < STAGES ? arguments.threads : STAGES;
  uint32_t first = thread % crews * STAGES / crews;
  uint32_t end = (thread % crews + 1) * STAGES / crews;
  uint64_t served = 0;
  uint64_t item = 0;
  for (uint32_t stage = first; take(stage, &item); stage = stage + 1 < end ? stage + 1 : first) {
    item = transform(stage, item);
    if (stage + 1 < STAGES) {
      add(&queues[stage + 1], item);
    } else {
      deliver(item);
    }
    served++;
  }
  return served;
}

static void pass_all(void) {
  queues[0].added = arguments.work;
  require(sum_over_threads(arguments.threads, serve) == (uint64_t)STAGES * arguments.work,
          "items were lost or served twice");
}

static uint64_t through_all_stages(uint64_t item) {
  for (uint32_t stage = 0; stage < STAGES; stage++) {
    item = transform(stage, item);
  }
  return item;
}

static void check_sum(void) {
  uint64_t items = arguments.work;
  uint64_t offset = through_all_stages(0);
  uint64_t slope = through_all_stages(1) - offset;
  require(sink.sum == slope * (items * (items - 1) / 2) + offset * items,
          "the outputs do not add up");
  add_to_checksum(sink.fingerprint);
}

const struct parallel_workload workload = {
    .name = "pipeline",
    .usage = " [THREADS (0 to 4096) [ITEMS (1 to 1000000000)]]",
    .default_work = 20000,
    .run = pass_all,
    .finish = check_sum,
};
