/* An OpenMP loop whose result does not depend on the schedule. */
#include <omp.h>
#include <stdio.h>

int main(void) {
  long sum = 0;
  int team = 0;
#pragma omp parallel num_threads(3)
  {
#pragma omp single
    team = omp_get_num_threads();
#pragma omp for schedule(dynamic, 16) reduction(+ : sum)
    for (long i = 0; i < 1000; i++) sum += i * i;
  }
  printf("%d threads, sum %ld\n", team, sum);
}
