// OpenMP's loops, locks and tasks. No output depends on the schedule or the number of threads,
// unless an argument asks for that number.
#include <omp.h>
#include <stdio.h>

enum { LENGTH = 400 };

static long squares[LENGTH];

static long fibonacci(int n) {
  if (n < 2) {
    return n;
  }
  long first;
#pragma omp task shared(first)
  first = fibonacci(n - 1);
  long second = fibonacci(n - 2);
#pragma omp taskwait
  return first + second;
}

int main(int argc, char **argv) {
  long sum = 0;
  long members = 0;
  long hash = 0;
#pragma omp parallel
  {
#pragma omp critical
    members++;
#pragma omp for
    for (long i = 0; i < LENGTH; i++) {
      squares[i] = i * i;
    }
#pragma omp for schedule(dynamic, 16) reduction(+ : sum)
    for (int i = 0; i < LENGTH; i++) {
      sum += squares[LENGTH - 1 - i] * i;
    }
#pragma omp single
    printf("sum %ld, fibonacci %ld\n", sum, fibonacci(8));
  }
#pragma omp parallel for ordered schedule(static, 1) num_threads(5)
  for (int i = 0; i < 10; i++) {
#pragma omp ordered
    hash = hash * 31 + i;
  }
  printf("hash %ld, all came %d\n", hash, members == omp_get_max_threads());
  if (argc > 1) {
    printf("%ld threads\n", members);
  }
}
