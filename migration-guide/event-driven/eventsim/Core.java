package eventsim;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** An in-order core with a direct-mapped L1, which stalls on a miss. */
final class Core {
  long cycle;
  long invalidations;

  private final L2 l2;
  private final long[] l1Lines = new long[16];
  private final TreeMap<Long, List<Runnable>> events = new TreeMap<>();
  private boolean stalled;

  Core(L2 l2) {
    this.l2 = l2;
    l2.attach(this);
  }

  void run(List<String> trace, int length) {
    for (int position = 0; position < length || stalled; cycle++) {
      while (!events.isEmpty() && events.firstKey() <= cycle) {
        for (Runnable event : events.pollFirstEntry().getValue()) {
          event.run();
        }
      }
      if (position < length && !stalled) {
        execute(trace.get(position++ % trace.size()).split(" ", 2));
      }
    }
  }

  private void execute(String[] words) {
    long operand = Long.parseLong(words[1], 16);
    if (words[0].equals("COMPUTE")) {
      stalled = true;
      schedule(cycle + operand, () -> stalled = false);
    } else if (l1Lines[set(operand / 64)] != operand / 64) {
      stalled = true;
      l2.read(this, operand / 64);
    }
  }

  void schedule(long when, Runnable event) {
    events.computeIfAbsent(when, key -> new ArrayList<>()).add(event);
  }

  /** The L2 sends a line, which arrives in a later cycle. */
  void respond(long line, long arrival) {
    schedule(arrival, () -> fill(line));
  }

  private void fill(long line) {
    l1Lines[set(line)] = line;
    stalled = false;
  }

  /** The L2 has evicted a line, which the L1 may not keep. */
  void invalidate(long line) {
    if (l1Lines[set(line)] == line) {
      l1Lines[set(line)] = 0;
      invalidations++;
    }
  }

  private int set(long line) {
    return (int) (line % l1Lines.length);
  }
}
