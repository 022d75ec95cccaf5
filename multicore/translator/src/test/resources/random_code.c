/* Writes a seeded random program into memory and runs it many times. The program faults, rewrites itself, and is
   protected, moved and replaced between runs. Prints digests of all that it has computed. */
#define _GNU_SOURCE
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

#define COUNT(array) (sizeof array / sizeof *array)

enum { PAGE = 4096, SLOTS = 240, MAIN_SLOTS = 200, NOP = 0x13, ALL = PROT_READ | PROT_WRITE | PROT_EXEC };

/* The program leaves these alone: where its data and code are, its fuel, a word to store in its code, and its way out. */
enum { DATA = 8, CODE = 9, FUEL = 18, PATCH = 19, EXIT = 20 };

static uint64_t state, digest;
static char *data, *pages, *code;

static uint64_t next(void) {
  state += 0x9e3779b97f4a7c15;
  uint64_t mixed = (state ^ state >> 30) * 0xbf58476d1ce4e5b9;
  return mixed ^ mixed >> 29;
}

static uint32_t below(uint32_t bound) { return next() % bound; }

static uint32_t target(void) { return (uint32_t[]){0, 6, 7, 10, 11, 12, 13, 14, 15, 16, 17, 28}[below(12)]; }

static uint64_t value(void) {
  static const uint64_t edges[] = {0, 1, -1, 1UL << 63, ~(1UL << 63), 1UL << 31, 0xffffffff, 0xffffffff80000000, 0x7ff0000000000000,
    0x7ff4000000000001, 0x0010000000000000, 0x7fefffffffffffff, 0x41e0000000000000, 0xc3e0000000000000, 0x1ff0000000000000, 0xffffffff00000000,
    0xffffffff7f800000, 0xffffffff7fa00000, 0xffffffff00800000, 0xffffffff7f7fffff, 0xffffffff4f000000, 0xffffffff20000000};
  switch (below(6)) {
    case 0: return edges[below(COUNT(edges))] + (below(4) ? 0 : below(3) - 1UL);
    case 1: return below(70);
    case 2: return next();
    case 3: return (next() & 0x801fffffffffffff) + 0x3fe0000000000000;
    default: return (next() & 0x80ffffff) + 0xffffffff3f000000;
  }
}

static uint32_t format(uint32_t top, uint32_t second, uint32_t first, uint32_t function, uint32_t result, uint32_t opcode) {
  return top << 25 | second << 20 | first << 15 | function << 12 | result << 7 | opcode;
}

/* Many of these are illegal, and are replaced when they trap. */
static uint32_t integer(void) {
  static const uint32_t tops[] = {0, 0, 0, 1, 1, 0x20, 0x20, 4, 5, 7, 0x10, 0x14, 0x24, 0x30, 0x30, 0x34, 0x35};
  static const uint32_t opcodes[] = {0x33, 0x33, 0x33, 0x3b, 0x3b, 0x13, 0x13, 0x1b, 0x37, 0x17};
  uint32_t opcode = opcodes[below(COUNT(opcodes))], top = tops[below(COUNT(tops))];
  uint32_t second = opcode & 0x20 ? target() : (uint32_t[]){below(8), below(32), 24}[below(3)];
  return format(opcode & 0x20 || below(3) ? top : below(128), second, target(), below(8), target(), opcode);
}

static uint32_t floating(void) {
  static const uint32_t tops[] = {0, 1, 2, 3, 4, 5, 8, 11, 20, 24, 26, 28, 30};
  uint32_t width = below(8) ? below(2) : 2, top = tops[below(COUNT(tops))], second = top == 8 || top == 11 || top >= 24 ? below(4) : target();
  uint32_t rounding = (uint32_t[]){7, 7, 7, 0, 1, 2, below(5)}[below(7)];
  if (below(4) == 0) return format(target() << 2 | width, target(), target(), rounding, target(), 0x43 + 4 * below(4));
  return format(top << 2 | width, second, target(), rounding, target(), 0x53);
}

static uint32_t store(uint32_t source, uint32_t base, uint32_t width, uint32_t offset, uint32_t opcode) {
  return format(offset >> 5 & 127, source, base, width, offset & 31, opcode);
}

/* The data's second page cannot be used. */
static uint32_t access_to_data(void) {
  uint32_t width = below(3) ? 3 : below(4), offset = below(200) ? 1700 + below(340) : 2040 + below(8), is_float = width > 0 && below(2);
  offset &= below(10) && offset < 2040 ? -1 << width : -1;
  if (below(40) == 0) return format(below(8) << 4 | below(2) << 2, target(), DATA, 2 + below(2), target(), 0x2f);
  if (below(4) == 0) return store(target(), DATA, width, offset, is_float ? 0x27 : 0x23);
  return offset << 20 | format(0, 0, below(100) ? DATA : target(), is_float || width == 3 ? width : width | below(2) << 2, target(), is_float ? 7 : 3);
}

static uint32_t plain(void) {
  uint32_t kind = below(100);
  if (kind == 0) return format(0, 1 + 2 * below(2), below(2) ? below(2) : below(32), 5 + below(3), target(), 0x73);
  if (kind == 1) return below(4) ? 0x05850505 : 0xc0202573; /* Two compressed additions, or rdinstret. */
  return kind < 45 ? integer() : kind < 70 ? floating() : access_to_data();
}

static uint32_t branch(uint32_t function, uint32_t first, uint32_t second, int slots) {
  uint32_t by = 4 * slots;
  return format((by >> 6 & 64) | (by >> 5 & 63), second, first, function, (by & 30) | (by >> 11 & 1), 0x63);
}

static void put(int slot, uint32_t word) { memcpy(code + 4 * slot, &word, 4); }

/* Every fourth slot is plain, and only those are rewritten. Each jump leads to one, and only a loop with fuel goes back. */
static void generate(void) {
  int rewrites = below(3) == 0;
  for (int slot = 0; slot < SLOTS; slot++) put(slot, plain());
  for (int slot = 1; slot < MAIN_SLOTS - 4; slot += 4) {
    int ahead = 3 + 4 * below((MAIN_SLOTS - slot) / 4 < 4 ? 1 : 4), routine = MAIN_SLOTS + 8 * below(5);
    switch (below(12)) {
      case 0: case 1: case 2: put(slot, branch((uint32_t[]){0, 1, 4, 5, 6, 7}[below(6)], target(), target(), ahead)); break;
      case 3: put(slot, format(127, 31, FUEL, 0, FUEL, 0x13)), put(slot + 1, branch(4, 0, FUEL, -2 - 4 * below(slot / 4 % 6 + 1))); break;
      case 4: put(slot, 4 * (routine - slot) << 20 | 0xef); break;
      case 5: put(slot, 4 * routine << 20 | format(0, 0, CODE, 0, 1, 0x67)); break;
      case 6: if (rewrites && below(3) == 0) put(slot, store(PATCH, CODE, 2, 4 * (below(2) ? slot + 3 : 4 * below(MAIN_SLOTS / 4)), 0x23)); break;
    }
  }
  put(MAIN_SLOTS - 1, format(0, 0, EXIT, 0, 0, 0x67));
  for (int slot = MAIN_SLOTS + 7; slot < SLOTS; slot += 8) put(slot, 0x8067);
}

static void on_fault(int number, siginfo_t *info, void *context) {
  mcontext_t *saved = &((ucontext_t *)context)->uc_mcontext;
  char *pc = (char *)saved->__gregs[0];
  for (int i = 0; i < 32; i++) digest = digest * 31 + saved->__gregs[i] + saved->__fpregs.__d.__f[i];
  digest += number + (uint64_t)info->si_addr + saved->__fpregs.__d.__fcsr;
  if (number == SIGSEGV && (char *)info->si_addr >= pages && (char *)info->si_addr < pages + 2 * PAGE) mprotect(pages, 2 * PAGE, ALL);
  else if (number == SIGILL) put((pc - code) / 4, (*pc & 0x7f) == 0x53 ? floating() : plain());
  else saved->__gregs[0] += 4;
}

static void run(void) {
  register char *data_register __asm__("s0") = data + PAGE / 2, *code_register __asm__("s1") = code;
  register long fuel __asm__("s2") = below(60), patch __asm__("s3") = below(50) ? NOP : 0x00150513;
  __asm__ volatile("fscsr %4; jalr s4, s1"
    : "+r"(fuel) : "r"(data_register), "r"(code_register), "r"(patch), "r"(below(8) ? 1 : below(160))
    : "memory", "ra", "t1", "t2", "t3", "s4", "a0", "a1", "a2", "a3", "a4", "a5", "a6", "a7",
      "ft0", "ft6", "ft7", "ft8", "fa0", "fa1", "fa2", "fa3", "fa4", "fa5", "fa6", "fa7");
  uint64_t status;
  __asm__ volatile("frcsr %0" : "=r"(status));
  digest = digest * 31 + status;
  for (uint64_t *word = (uint64_t *)(data + PAGE) - 44; word < (uint64_t *)(data + PAGE); word++) {
    digest = digest * 31 + *word;
    if (below(4) == 0) *word = value();
  }
}

/* Puts the code's bytes in a new mapping at the same address: of a file, or of memory that has been moved there. */
static void replace_mapping(void) {
  if (below(2)) {
    int file = memfd_create("code", 0);
    write(file, pages, 2 * PAGE);
    mmap(pages, 2 * PAGE, ALL, (below(2) ? MAP_PRIVATE : MAP_SHARED) | MAP_FIXED, file, 0);
    for (int i = 0; i < 20; i++) run();
    pwrite(file, &(uint32_t){integer()}, 4, code - pages + 16 * below(MAIN_SLOTS / 4));
    close(file);
  } else {
    char *copy = memcpy(mmap(0, 2 * PAGE, ALL, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), pages, 2 * PAGE);
    memcpy(copy + (code - pages) + 16 * below(MAIN_SLOTS / 4), &(uint32_t){integer()}, 4);
    mremap(copy, 2 * PAGE, 2 * PAGE, MREMAP_MAYMOVE | MREMAP_FIXED, pages);
  }
}

int main(int argc, char **argv) {
  state = atol(argv[1]);
  struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO};
  sigaction(SIGILL, &action, 0), sigaction(SIGSEGV, &action, 0), sigaction(SIGBUS, &action, 0);
  data = mmap(0, 2 * PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  mprotect(data + PAGE, PAGE, PROT_NONE);
  pages = mmap(0, 2 * PAGE, ALL, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  for (int program = 0; program < 4; program++) {
    mprotect(pages, 2 * PAGE, ALL);
    code = pages + PAGE - 2 * below(2 * SLOTS);
    generate();
    for (int round = 0; round < 150; round++) {
      switch (below(100)) {
        case 0: mprotect(pages + PAGE * below(2), PAGE, PROT_READ | PROT_WRITE); break;
        case 1: replace_mapping(); break;
        case 2: put(4 * below(MAIN_SLOTS / 4), plain()); break;
      }
      run();
    }
    printf("%lx\n", digest);
  }
}
