/* Prints a byte of its standard input and one of the file that its argument names, in turn. */
#include <fcntl.h>
#include <unistd.h>

int main(int argc, char **argv) {
  int file = open(argv[1], O_RDONLY);
  char pair[2];
  while (read(0, pair, 1) == 1 && read(file, pair + 1, 1) == 1) write(1, pair, 2);
}
