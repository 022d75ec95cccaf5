/* Follows a chain of pointers through 512 KiB, so it waits for one cache line at a time. */
#include <stdio.h>

#define LINES 8192

static struct line {
  struct line *next;
  char rest[56];
} lines[LINES];

int main(void) {
  for (int i = 0; i < LINES; i++) lines[i].next = &lines[(i * 77 + 1) % LINES];
  struct line *at = lines;
  for (long step = 0; step < 10000001; step++) at = at->next;
  printf("ended at line %td\n", at - lines);
}
