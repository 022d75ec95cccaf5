/* Prints each encoding of a sweep that raises SIGILL. It covers every compressed encoding and every
 * value of the other instructions' function fields, but for those that jump. */
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/mman.h>

static sigjmp_buf back;
static uint32_t words[1 << 17];
static unsigned count;

static void on_signal(int signal) { siglongjmp(back, signal); }

static int is_tried(uint32_t half) {
  unsigned quadrant = half & 3, funct3 = half >> 13;
  if (quadrant == 1) return funct3 < 5;
  if (quadrant == 2) return funct3 != 4 || (half & 0x7c) != 0 || (half & 0xf80) == 0;
  return quadrant == 0;
}

/* Returns how many values of rs2 to try: in some instructions it is a further function field. */
static uint32_t selectors(uint32_t opcode, uint32_t funct3, uint32_t funct7) {
  int is_unary = funct7 == 0x14 || funct7 == 0x30 || funct7 == 0x34 || funct7 == 0x35;
  if ((opcode == 0x13 || opcode == 0x1b) && funct3 % 4 == 1 && is_unary) return 32;
  if (opcode == 0x53) return funct7 >> 2 == 0x08 || funct7 >> 2 == 0x18 ? 10 : 5;
  return opcode == 0x2f || opcode == 0x3b ? 2 : 1;
}

int main(void) {
  static char stack[1 << 16];
  sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, 0);
  struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_ONSTACK | SA_NODEFER};
  sigaction(SIGILL, &action, 0);
  sigaction(SIGSEGV, &action, 0);
  sigaction(SIGTRAP, &action, 0);
  /* Instructions that write gp or tp would break the handler. */
  for (uint32_t half = 0; half < 1 << 16; half++)
    if (is_tried(half) && (half >> 7 & 31) != 3 && (half >> 7 & 31) != 4)
      words[count++] = 0x00010000 | half;
  for (uint32_t opcode = 3; opcode < 128; opcode += 4)
    for (uint32_t funct3 = 0; funct3 < 8; funct3++)
      for (uint32_t funct7 = 0; funct7 < 128; funct7++)
        for (uint32_t rs2 = 0; rs2 < selectors(opcode, funct3, funct7); rs2++) {
          int jumps = opcode == 0x6f || (opcode == 0x67 && funct3 == 0) ||
                      (opcode == 0x63 && funct3 / 2 != 1);
          /* QEMU 7.2 accepts one vector move even without the V extension. */
          if (!jumps && opcode != 0x57)
            words[count++] = funct7 << 25 | rs2 << 20 | funct3 << 12 | 5 << 7 | opcode;
        }
  uint32_t *code = mmap(0, 8 * count, 7, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  for (unsigned i = 0; i < count; i++) code[2 * i] = words[i], code[2 * i + 1] = 0x00100073;
  __builtin___clear_cache(code, code + 2 * count);
  for (volatile unsigned i = 0; i < count; i++) {
    int signal = sigsetjmp(back, 0);
    if (signal == SIGILL) printf("%x\n", words[i]);
    /* With every base register zero, a load or store faults and harms nothing. */
    if (signal == 0)
      __asm__ volatile("mv t1, %0\n.irp r, 2, 8, 9, 10, 11, 12, 13, 14, 15\nli x\\r, 0\n.endr\njr t1"
                       : : "r"(code + 2 * i) : "t1", "memory");
  }
}
