/* Sums an array of 256 KiB again and again, so it has many cache lines on their way at once. */
#include <stdio.h>

#define WORDS 32768

static long words[WORDS];

int main(void) {
  long sum = 0;
  for (int pass = 0; pass < 1000; pass++)
    for (int i = 0; i < WORDS; i += 2) sum += words[i]++;
  printf("sum %ld\n", sum);
}
