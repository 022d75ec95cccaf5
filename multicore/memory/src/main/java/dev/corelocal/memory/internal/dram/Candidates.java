package dev.corelocal.memory.internal.dram;

import org.jspecify.annotations.Nullable;

/** The requests that compete to send one kind of command to one rank, oldest first. */
final class Candidates {
  private final Request[] requests;
  private int size;

  /** Each bank has at most one. */
  Candidates(int banks) {
    requests = new Request[banks];
  }

  int size() {
    return size;
  }

  Request get(int place) {
    return requests[place];
  }

  /** Changes a bank's candidate, where null stands for none. */
  void replace(@Nullable Request former, @Nullable Request next) {
    if (former == next) {
      return;
    }
    if (former != null) {
      int place = 0;
      while (requests[place] != former) {
        place++;
      }
      System.arraycopy(requests, place + 1, requests, place, --size - place);
    }
    if (next != null) {
      int place = size;
      while (place > 0 && requests[place - 1].sequence > next.sequence) {
        place--;
      }
      System.arraycopy(requests, place, requests, place + 1, size++ - place);
      requests[place] = next;
    }
  }
}
