/* Runs each stub of a generated table on edge values and seeded random ones. Prints one digest for
 * each stub or, given a stub's number too, every operand and result. The first argument says whether
 * to run the "subjects", or their "substitutes". */
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

struct trial { uint64_t in[3], fcsr, base, out[3]; };
struct stub { void (*run)(struct trial *); const uint16_t *subject; long type, operands, rounds; };
extern const struct stub stubs[], stubs_end[];
int substitutes;

static const uint64_t integers[] = {
    0, 1, -1, 2, 31, 32, 63, 64, 0x7f, 0x80, 0xffff, 0x1000001, 65519, 65520,
    0x7fffffff, 0x80000000, 0xffffffff,
    0x100000000, -0x80000000L, -0x80000001L, 0x20000000000001, INT64_MAX, INT64_MIN, INT64_MIN + 1};
/* Each of these is also taken with the other sign. The first six serve three operands. */
static const uint64_t halves[] = {
    0, 0x7c00, 0x7e00, 0x7c01, 0x3c00, 1, 0x03ff, 0x0400, 0x7bff, 0x3800, 0x3bff, 0x3c01, 0x4100,
    0x63ff, 0x6400, 0x7800};
static const uint64_t singles[] = {
    0, 0x7f800000, 0x7fc00000, 0x7f800001, 0x3f800000, 1, 0x007fffff, 0x00800000, 0x7f7fffff,
    0x3f000000, 0x3f7fffff, 0x3f800001, 0x40200000, 0x4f000000, 0x4f800000, 0x5f000000, 0x5f800000,
    0x477ff000, 0x387ff000, 0x33000000, 0x4affffff};
static const uint64_t doubles[] = {
    0, 0x7ff0000000000000, 0x7ff8000000000000, 0x7ff0000000000001, 0x3ff0000000000000, 1,
    0x000fffffffffffff, 0x0010000000000000, 0x7fefffffffffffff, 0x3fe0000000000000,
    0x3fefffffffffffff, 0x3ff0000000000001, 0x4004000000000000, 0x41dfffffffe00000,
    0x41effffffff00000, 0x43e0000000000000, 0x43f0000000000000, 0x380ffffff0000000,
    0x47effffff0000000, 0x40effe0000000000, 0x3f0ffe0000000000, 0x432fffffffffffff,
    0x41e0000000000000, 0x41e0000000100000, 0x4520000000000001, 0x4530000000000001};

static uint64_t seed, digest;
static int verbose;
static uint64_t scratch[1024] __attribute__((aligned(4096)));

static uint64_t next(void) {
  seed ^= seed << 13;
  seed ^= seed >> 7;
  return seed ^= seed << 17;
}

static uint64_t edge(int type, unsigned index) {
  if (type == 'x') return integers[index];
  if (type == 'h') return 0xffffffffffff0000 | (index & 1) << 15 | halves[index / 2];
  if (type == 's') return 0xffffffff00000000 | (uint64_t)(index & 1) << 31 | singles[index / 2];
  return (uint64_t)(index & 1) << 63 | doubles[index / 2];
}

/* Favours runs of equal bits, and exponents near one and near both ends of the range. */
static uint64_t any(int type) {
  uint64_t choice = next(), bits = next();
  if (choice & 1) bits >>= choice >> 8 & 63;
  if (choice & 2) bits <<= choice >> 16 & 63;
  if (choice & 4) bits = ~bits;
  if (type == 'x' || choice % 61 == 0) return bits;
  int fraction = type == 'h' ? 10 : type == 's' ? 23 : 52;
  int top = type == 'h' ? 30 : type == 's' ? 254 : 2046;
  int near = next() % (type == 'h' ? 16 : fraction + 9);
  int exponents[] = {near, top - near, top / 2 + near, top / 2 - near, top / 4 - near / 4,
                     top / 2 + near % 3, top / 2 - near % 3, next() % top};
  bits = (uint64_t)exponents[choice >> 24 & 7] << fraction | (bits & ((1UL << fraction) - 1));
  return edge(type, choice >> 32 & 1) | bits;
}

/* Returns nearly the opposite of a product, so that adding it cancels most digits. */
static uint64_t opposite(int type, uint64_t a, uint64_t b) {
  union { uint64_t bits; float s; double d; } x = {a}, y = {b};
  if (type == 'h') __asm__("fmul.h %0, %0, %1; fneg.h %0, %0" : "+f"(x.d) : "f"(y.d));
  else if (type == 's') x.s *= -y.s;
  else x.d *= -y.d;
  return x.bits ^ (next() & 1);
}

static void try(const struct stub *stub, uint64_t a, uint64_t b, uint64_t c, unsigned fcsr) {
  /* The base is near the end of a page, at every alignment. */
  struct trial t = {{a, b, c}, fcsr, (uint64_t)&scratch[511] + next() % 16, {0}};
  stub->run(&t);
  for (int i = 0; i < 3; i++) digest = (digest ^ digest >> 29 ^ t.out[i]) * 0x9e3779b97f4a7c15;
  if (verbose)
    printf("operands %lx %lx %lx, fcsr %x, base %lx: a0 %lx, fa0 %lx, fcsr %lx\n", a, b, c, fcsr,
           t.base, t.out[0], t.out[1], t.out[2]);
}

/* Starts once with the inexact flag clear, and once with it set. */
static void try_modes(const struct stub *stub, uint64_t a, uint64_t b, uint64_t c) {
  for (int mode = 0; mode < (stub->rounds ? 5 : 1); mode++) try(stub, a, b, c, mode << 5);
  try(stub, a, b, c, 1);
}

static void try_operands(const struct stub *stub) {
  int type = stub->type, operands = stub->operands;
  unsigned floats = type == 'h' ? COUNT(halves) : type == 's' ? COUNT(singles) : COUNT(doubles);
  unsigned n = type == 'x' ? COUNT(integers) : 2 * floats;
  if (operands == 3) n = 12;
  for (unsigned i = 0; i < (operands > 0 ? n : 0); i++)
    for (unsigned j = 0; j < (operands > 1 ? n : 1); j++)
      for (unsigned k = 0; k < (operands > 2 ? n : 1); k++)
        try_modes(stub, edge(type, i), edge(type, j), edge(type, k));
  for (int i = stub->rounds ? RANDOM_TRIALS : operands > 1 ? 200 : 24; i > 0; i--) {
    uint64_t a = any(type), b = any(type);
    try_modes(stub, a, b, operands == 3 && i % 2 ? opposite(type, a, b) : any(type));
  }
  for (int reserved = 5; type != 'x' && reserved < 8; reserved++) try(stub, 0, 0, 0, reserved << 5);
}

/* Steps over an instruction that traps, with the signal for its result. */
static void skip(int signal, siginfo_t *info, void *context) {
  unsigned long *registers = ((ucontext_t *)context)->uc_mcontext.__gregs;
  registers[REG_A0] = signal;
  registers[REG_PC] += (*(uint16_t *)registers[REG_PC] & 3) == 3 ? 4 : 2;
}

int main(int argc, char **argv) {
  struct sigaction action = {.sa_sigaction = skip, .sa_flags = SA_SIGINFO};
  sigaction(SIGILL, &action, 0);
  sigaction(SIGTRAP, &action, 0);
  substitutes = strcmp(argv[1], "substitutes") == 0;
  verbose = argc > 2;
  for (long i = 0; stubs + i < stubs_end; i++) {
    if (verbose && i != atol(argv[2])) continue;
    seed = SEED + 0x9e3779b97f4a7c15 * (i + 1);
    digest = 0;
    for (unsigned j = 0; j < COUNT(scratch); j++) scratch[j] = (j + seed) * seed;
    try_operands(stubs + i);
    printf("%04x%04x %lx\n", stubs[i].subject[1], stubs[i].subject[0], digest);
  }
}
