// Runs four small programs on a stack-based bytecode machine. A round runs each of them once.
//
// Check: every program computes a fact of number theory whose answer is well known.
#include "runtime/runtime.h"

enum { MAX_CODE_BYTES = 128, STACK_WORDS = 64, MAX_CALL_DEPTH = 32, MEMORY_BYTES = 4096 };

// The opcodes from PUSH on are followed by a one-byte operand. Those from LABEL on name a label.
enum opcode {
  ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, LESS, EQUAL, READ_BYTE, WRITE_BYTE, RETURN,
  PUSH, GET, SET, INCREMENT,
  LABEL, JUMP, JUMP_IF, JUMP_UNLESS, CALL,
};

// The variables of a call. A function takes one argument, in N, and returns the top of the stack.
enum variable { N, I, A, B, RESULT, VARIABLES };

enum label { START, OUTER, INNER, BRANCH, NEXT, DONE, LABELS };

// Counts the primes below N with the sieve of Eratosthenes.
static const uint8_t COUNT_PRIMES[] = {
    PUSH, 0, SET, I, PUSH, 0, SET, RESULT,
    LABEL, START, PUSH, 0, GET, I, WRITE_BYTE, INCREMENT, I, GET, I, GET, N, LESS, JUMP_IF, START,
    PUSH, 2, SET, I,
    LABEL, OUTER, GET, I, READ_BYTE, JUMP_IF, NEXT,
    INCREMENT, RESULT, GET, I, GET, I, MULTIPLY, SET, A,
    LABEL, INNER, GET, A, GET, N, LESS, JUMP_UNLESS, NEXT,
    PUSH, 1, GET, A, WRITE_BYTE, GET, A, GET, I, ADD, SET, A, JUMP, INNER,
    LABEL, NEXT, INCREMENT, I, GET, I, GET, N, LESS, JUMP_IF, OUTER,
    GET, RESULT, RETURN,
};

// Computes Fibonacci number N by double recursion.
static const uint8_t FIBONACCI[] = {
    LABEL, START, GET, N, PUSH, 2, LESS, JUMP_IF, DONE,
    GET, N, PUSH, 1, SUBTRACT, CALL, START,
    GET, N, PUSH, 2, SUBTRACT, CALL, START, ADD, RETURN,
    LABEL, DONE, GET, N, RETURN,
};

// Finds the most Collatz steps that any start below N takes to reach 1.
static const uint8_t LONGEST_COLLATZ[] = {
    PUSH, 1, SET, I, PUSH, 0, SET, RESULT,
    LABEL, OUTER, GET, I, SET, A, PUSH, 0, SET, B,
    LABEL, INNER, GET, A, PUSH, 1, EQUAL, JUMP_IF, DONE,
    INCREMENT, B, GET, A, PUSH, 2, REMAINDER, JUMP_IF, BRANCH,
    GET, A, PUSH, 2, DIVIDE, SET, A, JUMP, INNER,
    LABEL, BRANCH, GET, A, PUSH, 3, MULTIPLY, PUSH, 1, ADD, SET, A, JUMP, INNER,
    LABEL, DONE, GET, RESULT, GET, B, LESS, JUMP_UNLESS, NEXT, GET, B, SET, RESULT,
    LABEL, NEXT, INCREMENT, I, GET, I, GET, N, LESS, JUMP_IF, OUTER,
    GET, RESULT, RETURN,
};

// Counts the numbers below N that share no factor with it, by Euclid's algorithm.
static const uint8_t TOTIENT[] = {
    PUSH, 1, SET, I, PUSH, 0, SET, RESULT,
    LABEL, OUTER, GET, N, SET, A, GET, I, SET, B,
    LABEL, INNER, GET, A, GET, B, REMAINDER, GET, B, SET, A, SET, B, GET, B, JUMP_IF, INNER,
    GET, A, PUSH, 1, EQUAL, GET, RESULT, ADD, SET, RESULT,
    INCREMENT, I, GET, I, GET, N, LESS, JUMP_IF, OUTER,
    GET, RESULT, RETURN,
};

static const struct program {
  const uint8_t *source;
  size_t source_bytes;
  uint64_t argument;
  uint64_t answer;
  const char *problem;
} PROGRAMS[] = {
    {COUNT_PRIMES, sizeof COUNT_PRIMES, 2000, 303, "there should be 303 primes below 2000"},
    {FIBONACCI, sizeof FIBONACCI, 18, 2584, "Fibonacci number 18 should be 2584"},
    {LONGEST_COLLATZ, sizeof LONGEST_COLLATZ, 100, 118, "Collatz should take 118 steps from 97"},
    {TOTIENT, sizeof TOTIENT, 1000, 400, "the totient of 1000 should be 400"},
};

struct frame {
  const uint8_t *return_address;
  uint64_t variables[VARIABLES];
};

static uint8_t code[MAX_CODE_BYTES];
static uint64_t stack[STACK_WORDS];
static struct frame frames[MAX_CALL_DEPTH];
static uint8_t memory[MEMORY_BYTES];

static size_t instruction_bytes(uint8_t opcode) {
  return opcode >= PUSH ? 2 : 1;
}

// Copies the program to `code` without its labels, and turns each use of one into an address.
static void assemble(const struct program *program) {
  require(program->source_bytes <= sizeof code, "a program is too long");
  uint8_t addresses[LABELS] = {0};
  size_t length = 0;
  const uint8_t *end = program->source + program->source_bytes;
  for (const uint8_t *next = program->source; next < end; next += instruction_bytes(*next)) {
    if (*next == LABEL) {
      addresses[next[1]] = (uint8_t)length;
    } else {
      memcpy(code + length, next, instruction_bytes(*next));
      length += instruction_bytes(*next);
    }
  }
  for (uint8_t *next = code; next < code + length; next += instruction_bytes(*next)) {
    if (*next > LABEL) {
      next[1] = addresses[next[1]];
    }
  }
}

// The programs above are the only input, so stack depths, addresses and divisors go unchecked.
static uint64_t execute(uint64_t argument) {
  const uint8_t *next = code;
  uint64_t *top = stack; // One past the last word.
  struct frame *frame = frames;
  frame->variables[N] = argument;
  for (;;) {
    switch (*next++) {
      case ADD:         top--; top[-1] += top[0]; break;
      case SUBTRACT:    top--; top[-1] -= top[0]; break;
      case MULTIPLY:    top--; top[-1] *= top[0]; break;
      case DIVIDE:      top--; top[-1] /= top[0]; break;
      case REMAINDER:   top--; top[-1] %= top[0]; break;
      case LESS:        top--; top[-1] = top[-1] < top[0]; break;
      case EQUAL:       top--; top[-1] = top[-1] == top[0]; break;
      case READ_BYTE:   top[-1] = memory[top[-1]]; break;
      case WRITE_BYTE:  top -= 2; memory[top[1]] = (uint8_t)top[0]; break;
      case PUSH:        *top++ = *next++; break;
      case GET:         *top++ = frame->variables[*next++]; break;
      case SET:         frame->variables[*next++] = *--top; break;
      case INCREMENT:   frame->variables[*next++]++; break;
      case JUMP:        next = code + *next; break;
      case JUMP_IF:     next = *--top != 0 ? code + *next : next + 1; break;
      case JUMP_UNLESS: next = *--top == 0 ? code + *next : next + 1; break;
      case CALL:
        frame++;
        frame->return_address = next + 1;
        frame->variables[N] = *--top;
        next = code + *next;
        break;
      case RETURN:
        if (frame == frames) {
          return top[-1];
        }
        next = frame->return_address;
        frame--;
        break;
      default:
        fail("a program holds an unknown opcode");
    }
  }
}

static void run_programs(void) {
  for (size_t i = 0; i < LENGTH_OF(PROGRAMS); i++) {
    assemble(&PROGRAMS[i]);
    uint64_t result = execute(PROGRAMS[i].argument);
    require(result == PROGRAMS[i].answer, PROGRAMS[i].problem);
    add_to_checksum(result);
  }
}

const struct workload workload = {
    .name = "interpreter",
    .default_rounds = 40,
    .run_round = run_programs,
};
