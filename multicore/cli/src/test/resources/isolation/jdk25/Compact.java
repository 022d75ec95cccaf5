import dev.corelocal.*;

@CoreClock static long cycle;
@Shared static int tickets;
int step = 1 + CurrentCore.id();

@SharedResource
static int ticket() {
  return tickets++;
}

void main() {
  for (int count = 0; count < 3; count++) {
    cycle += step;
    IO.print(ticket() + " ");
  }
}
