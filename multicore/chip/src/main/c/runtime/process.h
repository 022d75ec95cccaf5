// Start-up and output, which both runtimes compile in. The one that includes this has declared
// workload, and defines run_command.
#ifndef CORELOCAL_PROCESS_H
#define CORELOCAL_PROCESS_H

#include "checks.h"
#include "numbers.h"

enum { SYSTEM_CALL_WRITE = 64, SYSTEM_CALL_EXIT_GROUP = 94 };
enum { STANDARD_OUTPUT = 1, STANDARD_ERROR = 2 };
enum { STATUS_OK = 0, STATUS_FAILED = 1, STATUS_USAGE = 2 };

static uint64_t checksum;

// Linux leaves argc at the stack pointer and argv after it. The load of gp must not be relaxed,
// or the linker would make it relative to gp itself.
__asm__(".pushsection .text._start, \"ax\"\n"
        ".globl _start\n"
        "_start:\n"
        "  .option push\n"
        "  .option norelax\n"
        "  lla gp, __global_pointer$\n"
        "  .option pop\n"
        "  ld a0, 0(sp)\n"
        "  addi a1, sp, 8\n"
        "  tail run_workload\n"
        ".popsection");

static long system_call(long number, long first, long second, long third) {
  register long a0 __asm__("a0") = first;
  register long a1 __asm__("a1") = second;
  register long a2 __asm__("a2") = third;
  register long a7 __asm__("a7") = number;
  __asm__ volatile("ecall" : "+r"(a0) : "r"(a1), "r"(a2), "r"(a7) : "memory");
  return a0;
}

// Joins the parts into one write, so that programs which share a stream do not mix their lines.
static _Noreturn void exit_with_line(int status, const char *first, const char *second,
                                     const char *third) {
  const char *parts[] = {first, second, third};
  char line[128];
  size_t length = 0;
  for (size_t part = 0; part < LENGTH_OF(parts); part++) {
    for (const char *next = parts[part]; *next != '\0' && length < sizeof line - 1; next++) {
      line[length++] = *next;
    }
  }
  line[length++] = '\n';
  int stream = status == STATUS_OK ? STANDARD_OUTPUT : STANDARD_ERROR;
  system_call(SYSTEM_CALL_WRITE, stream, (long)line, (long)length);
  system_call(SYSTEM_CALL_EXIT_GROUP, status, 0, 0);
  __builtin_unreachable();
}

static _Noreturn void succeed(void) {
  char digits[] = "00000000";
  for (int digit = 0; digit < 8; digit++) {
    digits[digit] = "0123456789abcdef"[(checksum >> (28 - 4 * digit)) & 15];
  }
  exit_with_line(STATUS_OK, workload.name, ": ok, checksum ", digits);
}

static void run_command(long argc, char **argv);

_Noreturn void run_workload(long argc, char **argv) {
  run_command(argc, argv);
  succeed();
}

void add_to_checksum(uint64_t value) {
  checksum = scramble(checksum + value + 1);
}

_Noreturn void fail(const char *problem) {
  exit_with_line(STATUS_FAILED, workload.name, ": failed, ", problem);
}

void *memset(void *destination, int value, size_t size_bytes) {
  unsigned char *bytes = destination;
  for (size_t i = 0; i < size_bytes; i++) {
    bytes[i] = (unsigned char)value;
  }
  return destination;
}

void *memcpy(void *restrict destination, const void *restrict source, size_t size_bytes) {
  unsigned char *to = destination;
  const unsigned char *from = source;
  for (size_t i = 0; i < size_bytes; i++) {
    to[i] = from[i];
  }
  return destination;
}

#endif
