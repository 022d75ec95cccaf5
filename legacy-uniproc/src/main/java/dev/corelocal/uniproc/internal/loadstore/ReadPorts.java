package dev.corelocal.uniproc.internal.loadstore;

/**
 * The data cache's read ports, for which issued loads queue in order. A load shares the read of the
 * load before it if that has not started and is of the same line.
 */
public final class ReadPorts {
  private final int ports;
  private final int longestWaitCycles;

  // The latest read: its line, and its turn, of which a cycle has one for each port.
  private long lastLine = -1;
  private long lastTurn = -1;

  /** Creates idle ports for a core that has at most so many loads in flight. */
  public ReadPorts(int ports, int loads) {
    this.ports = ports;
    longestWaitCycles = loads;
  }

  /** Returns the longest wait. Only the turns of squashed loads could make one longer. */
  public int longestWaitCycles() {
    return longestWaitCycles;
  }

  /** Queues a load, and returns for how many cycles it waits. */
  public int waitCycles(long line, long now) {
    long firstTurn = now * ports;
    if (line != lastLine || lastTurn < firstTurn) {
      lastLine = line;
      long latestTurn = firstTurn + (long) longestWaitCycles * ports;
      lastTurn = Math.min(Math.max(lastTurn + 1, firstTurn), latestTurn);
    }
    return (int) (lastTurn / ports - now);
  }
}
