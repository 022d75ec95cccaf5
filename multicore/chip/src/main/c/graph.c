// Finds shortest paths in a random graph of a million nodes, by Dijkstra's algorithm with a bucket
// queue. A round settles the nodes nearest to one source. Almost every edge leads to a cache miss.
//
// Check: the distances must prove themselves. Each is the length of a real path, and no edge
// offers a shorter one.
#include "runtime/numbers.h"
#include "runtime/runtime.h"

enum { NODES = 1 << 20, DEGREE = 4, MAX_WEIGHT = 16 };
enum { SETTLED_PER_ROUND = 24000, BUCKETS = 2 * MAX_WEIGHT };

struct node {
  // The last searches to reach and to settle this node. They save clearing the graph each round.
  uint32_t reached_in;
  uint32_t settled_in;
  uint32_t distance;
  uint32_t parent;
  uint32_t edges[DEGREE]; // Random bits, read by target_of and weight_of.
};

struct queue_entry {
  uint32_t node;
  struct queue_entry *next;
};

static _Alignas(64) struct node nodes[NODES];
static uint32_t search;
static uint32_t settled[SETTLED_PER_ROUND];
static uint32_t settled_count;

// Waiting distances span at most MAX_WEIGHT + 1 values, so the buckets can be used as a ring.
static struct queue_entry *buckets[BUCKETS];
static struct queue_entry entries[SETTLED_PER_ROUND * DEGREE + 1];
static uint32_t entry_count;

static uint32_t target_of(uint32_t edge) {
  return edge % NODES;
}

static uint32_t weight_of(uint32_t edge) {
  return 1 + edge / NODES % MAX_WEIGHT;
}

// Edges come into being when their node is first settled, so the graph needs no set-up.
static void create_edges(struct node *node) {
  for (int i = 0; i < DEGREE; i += 2) {
    uint64_t bits = random_bits();
    node->edges[i] = (uint32_t)bits;
    node->edges[i + 1] = (uint32_t)(bits >> 32);
  }
}

// Records a path if it is the best so far. An older entry of the node stays in the queue.
static inline void offer_path(uint32_t target, uint32_t parent, uint32_t distance) {
  struct node *node = &nodes[target];
  if (node->reached_in == search && node->distance <= distance) {
    return;
  }
  node->reached_in = search;
  node->distance = distance;
  node->parent = parent;
  struct queue_entry **bucket = &buckets[distance % BUCKETS];
  entries[entry_count] = (struct queue_entry){target, *bucket};
  *bucket = &entries[entry_count++];
}

static void settle(uint32_t index) {
  struct node *node = &nodes[index];
  if (node->settled_in == 0) {
    create_edges(node);
  }
  node->settled_in = search;
  settled[settled_count++] = index;
  for (int i = 0; i < DEGREE; i++) {
    offer_path(target_of(node->edges[i]), index, node->distance + weight_of(node->edges[i]));
  }
}

// Returns the radius of the search: every node that is nearer than this has been settled.
static uint32_t explore(uint32_t source) {
  memset(buckets, 0, sizeof buckets);
  entry_count = settled_count = 0;
  offer_path(source, source, 0);
  uint32_t radius = 0;
  for (uint32_t taken = 0; taken < entry_count && settled_count < SETTLED_PER_ROUND; taken++) {
    while (buckets[radius % BUCKETS] == NULL) {
      radius++;
    }
    struct queue_entry *entry = buckets[radius % BUCKETS];
    buckets[radius % BUCKETS] = entry->next;
    if (nodes[entry->node].settled_in != search) {
      settle(entry->node);
    }
  }
  return radius;
}

static bool follows_from_parent(uint32_t index) {
  const struct node *parent = &nodes[nodes[index].parent];
  for (int i = 0; i < DEGREE; i++) {
    uint32_t edge = parent->edges[i];
    if (target_of(edge) == index && parent->distance + weight_of(edge) == nodes[index].distance) {
      return parent->settled_in == search;
    }
  }
  return false;
}

static void check_distances(uint32_t source, uint32_t radius) {
  require(nodes[source].settled_in == search && nodes[source].distance == 0,
          "the source is not settled at distance 0");
  uint64_t total_distance = 0;
  for (uint32_t rank = 0; rank < settled_count; rank++) {
    uint32_t index = settled[rank];
    const struct node *node = &nodes[index];
    require(index == source || follows_from_parent(index), "a distance belongs to no path");
    for (int i = 0; i < DEGREE; i++) {
      const struct node *target = &nodes[target_of(node->edges[i])];
      require(target->reached_in == search &&
                  target->distance <= node->distance + weight_of(node->edges[i]),
              "an edge offers a shorter path");
      require(target->distance >= radius || target->settled_in == search,
              "a node inside the radius is not settled");
    }
    total_distance += node->distance;
  }
  add_to_checksum(total_distance);
}

static void find_paths(void) {
  search++;
  uint32_t source = random_below(NODES);
  check_distances(source, explore(source));
}

const struct workload workload = {
    .name = "graph",
    .default_rounds = 20,
    .run_round = find_paths,
};
