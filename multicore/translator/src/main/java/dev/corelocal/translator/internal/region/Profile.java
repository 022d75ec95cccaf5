package dev.corelocal.translator.internal.region;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** How often the interpreter has executed a block, and where that has mostly led. */
public final class Profile {
  private static final int MOST_SUCCESSORS = 8;

  private final long[] successors = new long[MOST_SUCCESSORS];
  private final int[] counts = new int[MOST_SUCCESSORS];
  private int executions;

  public int executions() {
    return executions;
  }

  /** Counts an execution. A new successor takes the place of the rarest. */
  public void record(long successor) {
    if (executions == Integer.MAX_VALUE) {
      return;
    }
    executions++;
    int rarest = 0;
    for (int i = 0; i < MOST_SUCCESSORS; i++) {
      if (successors[i] == successor) {
        counts[i]++;
        return;
      }
      rarest = counts[i] < counts[rarest] ? i : rarest;
    }
    successors[rarest] = successor;
    counts[rarest] = 1;
  }

  /** Returns the fraction of executions that have led to an address. */
  double shareOf(long successor) {
    for (int i = 0; i < MOST_SUCCESSORS; i++) {
      if (successors[i] == successor && counts[i] > 0) {
        return (double) counts[i] / executions;
      }
    }
    return 0;
  }

  /** Returns the addresses that have at least a certain share, from the most frequent. */
  List<Long> successorsWith(double share) {
    return Arrays.stream(successors)
        .distinct()
        .boxed()
        .filter(successor -> shareOf(successor) >= share)
        .sorted(Comparator.comparingDouble(successor -> -shareOf(successor)))
        .toList();
  }
}
