// Compresses generated text with LZ77 and a Huffman code, then expands it. A round is one block.
//
// Check: the block must shrink to less than half, and come back byte for byte.
#include "runtime/numbers.h"
#include "runtime/runtime.h"

enum { TEXT_BYTES = 32768, WORDS = 512, MAX_WORD_LETTERS = 9 };
enum { MIN_MATCH = 4, MAX_MATCH = 35, DISTANCE_BITS = 15, HASH_BITS = 12, MAX_PROBES = 16 };

// A symbol is a literal byte or the length of a match, whose distance follows it uncoded.
enum { LITERALS = 256, SYMBOLS = LITERALS + MAX_MATCH - MIN_MATCH + 1 };

_Static_assert(TEXT_BYTES <= 1 << DISTANCE_BITS, "a match may start anywhere in the block");

struct token {
  uint16_t symbol;
  uint16_t distance;
};

// The first SYMBOLS nodes of the Huffman tree are its leaves.
struct tree_node {
  uint32_t weight;
  uint16_t children[2];
};

// The first bit is the lowest. A block has too few tokens for a code of more than 32 bits.
struct code {
  uint32_t bits;
  uint32_t length;
};

static char vocabulary[WORDS][MAX_WORD_LETTERS + 1];
static uint8_t text[TEXT_BYTES];
static uint8_t packed[TEXT_BYTES / 2];
static uint8_t restored[TEXT_BYTES];

// Chains of the positions that share a hash, newest first. Each link is a position plus one.
static uint16_t chain_heads[1 << HASH_BITS];
static uint16_t chain_links[TEXT_BYTES];

static struct token tokens[TEXT_BYTES];
static size_t token_count;
static struct tree_node tree[2 * SYMBOLS];
static struct code codes[SYMBOLS];

// Favours small numbers, as a language favours a few of its letters and words.
static uint32_t skewed_below(uint32_t limit) {
  return random_below(1 + random_below(limit));
}

static void invent_vocabulary(void) {
  static const char LETTERS[] = "etaoinshrdlcumwfgypbvkjxqz";
  for (int word = 0; word < WORDS; word++) {
    uint32_t length = 2 + random_below(MAX_WORD_LETTERS - 1);
    for (uint32_t i = 0; i < length; i++) {
      vocabulary[word][i] = LETTERS[skewed_below(sizeof LETTERS - 1)];
    }
  }
}

static void generate_text(void) {
  const char *next = "";
  for (size_t position = 0; position < TEXT_BYTES; position++) {
    if (*next != '\0') {
      text[position] = (uint8_t)*next++;
    } else {
      text[position] = random_below(12) == 0 ? '\n' : ' ';
      next = vocabulary[skewed_below(WORDS)];
    }
  }
}

// Adds the position to its chain. Positions too near the end to start a match stay out.
static void remember(size_t position) {
  chain_links[position] = 0;
  if (position + MIN_MATCH <= TEXT_BYTES) {
    const uint8_t *bytes = &text[position];
    uint32_t prefix = bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
    uint32_t hash = prefix * 0x9e3779b1u >> (32 - HASH_BITS);
    chain_links[position] = chain_heads[hash];
    chain_heads[hash] = (uint16_t)(position + 1);
  }
}

static size_t bytes_covered(size_t symbol) {
  return symbol < LITERALS ? 1 : symbol - LITERALS + MIN_MATCH;
}

// Returns the longest match on the position's chain, or else the literal.
static struct token best_token(size_t position) {
  struct token best = {text[position], 0};
  size_t best_length = MIN_MATCH - 1;
  size_t limit = TEXT_BYTES - position < MAX_MATCH ? TEXT_BYTES - position : MAX_MATCH;
  size_t link = chain_links[position];
  for (int probe = 0; probe < MAX_PROBES && link != 0; probe++) {
    size_t earlier = link - 1;
    size_t length = 0;
    while (length < limit && text[earlier + length] == text[position + length]) {
      length++;
    }
    if (length > best_length) {
      best_length = length;
      best = (struct token){LITERALS + length - MIN_MATCH, position - earlier};
    }
    link = chain_links[earlier];
  }
  return best;
}

static void tokenise(void) {
  memset(chain_heads, 0, sizeof chain_heads);
  token_count = 0;
  size_t covered = 0;
  for (size_t position = 0; position < TEXT_BYTES; position++) {
    remember(position);
    if (position == covered) {
      struct token token = best_token(position);
      tokens[token_count++] = token;
      covered += bytes_covered(token.symbol);
    }
  }
}

static uint16_t take_lightest(uint16_t *roots, size_t *root_count) {
  size_t lightest = 0;
  for (size_t i = 1; i < *root_count; i++) {
    if (tree[roots[i]].weight < tree[roots[lightest]].weight) {
      lightest = i;
    }
  }
  uint16_t taken = roots[lightest];
  roots[lightest] = roots[--*root_count];
  return taken;
}

// Joins the two lightest trees until one is left, and returns its root.
static uint16_t build_tree(void) {
  memset(tree, 0, sizeof tree);
  for (size_t i = 0; i < token_count; i++) {
    tree[tokens[i].symbol].weight++;
  }
  uint16_t roots[SYMBOLS];
  size_t root_count = 0;
  for (uint16_t symbol = 0; symbol < SYMBOLS; symbol++) {
    if (tree[symbol].weight > 0) {
      roots[root_count++] = symbol;
    }
  }
  for (uint16_t node = SYMBOLS; root_count > 1; node++) {
    uint16_t zero = take_lightest(roots, &root_count);
    uint16_t one = take_lightest(roots, &root_count);
    tree[node] = (struct tree_node){tree[zero].weight + tree[one].weight, {zero, one}};
    roots[root_count++] = node;
  }
  return roots[0];
}

static void assign_codes(uint16_t node, struct code path) {
  if (node < SYMBOLS) {
    codes[node] = path;
    return;
  }
  for (uint32_t bit = 0; bit < 2; bit++) {
    struct code longer = {path.bits | bit << path.length, path.length + 1};
    assign_codes(tree[node].children[bit], longer);
  }
}

// Returns the size in bits.
static size_t encode(void) {
  uint64_t pending = 0;
  size_t pending_bits = 0;
  size_t size_bytes = 0;
  for (size_t i = 0; i < token_count; i++) {
    struct code code = codes[tokens[i].symbol];
    pending |= (uint64_t)code.bits << pending_bits;
    pending_bits += code.length;
    if (tokens[i].symbol >= LITERALS) {
      pending |= (uint64_t)tokens[i].distance << pending_bits;
      pending_bits += DISTANCE_BITS;
    }
    for (; pending_bits >= 8; pending_bits -= 8, pending >>= 8) {
      packed[size_bytes++] = (uint8_t)pending;
      require(size_bytes < sizeof packed, "the text did not shrink to half its size");
    }
  }
  packed[size_bytes] = (uint8_t)pending;
  return size_bytes * 8 + pending_bits;
}

struct bit_reader {
  size_t position_bits;
  size_t size_bits;
};

static size_t read_bit(struct bit_reader *reader) {
  require(reader->position_bits < reader->size_bits, "the packed text ends early");
  size_t position = reader->position_bits++;
  return packed[position / 8] >> position % 8 & 1;
}

// Sees only the packed bits and the tree.
static void decode(uint16_t root, size_t size_bits) {
  struct bit_reader reader = {0, size_bits};
  for (size_t position = 0; position < TEXT_BYTES;) {
    size_t node = root;
    while (node >= SYMBOLS) {
      node = tree[node].children[read_bit(&reader)];
    }
    if (node < LITERALS) {
      restored[position++] = (uint8_t)node;
      continue;
    }
    size_t distance = 0;
    for (int bit = 0; bit < DISTANCE_BITS; bit++) {
      distance |= read_bit(&reader) << bit;
    }
    size_t end = position + bytes_covered(node);
    require(distance <= position && end <= TEXT_BYTES, "a match reaches outside the text");
    for (; position < end; position++) {
      restored[position] = restored[position - distance];
    }
  }
}

static void round_trip(void) {
  generate_text();
  tokenise();
  uint16_t root = build_tree();
  assign_codes(root, (struct code){0, 0});
  size_t size_bits = encode();
  decode(root, size_bits);
  for (size_t position = 0; position < TEXT_BYTES; position++) {
    require(restored[position] == text[position], "the text did not survive the round trip");
  }
  add_to_checksum(size_bits);
}

const struct workload workload = {
    .name = "compress",
    .default_rounds = 26,
    .set_up = invent_vocabulary,
    .run_round = round_trip,
};
