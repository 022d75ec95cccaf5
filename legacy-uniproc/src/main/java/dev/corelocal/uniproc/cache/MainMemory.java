package dev.corelocal.uniproc.cache;

/** Memory with a fixed latency, behind one channel that moves lines in order of request. */
final class MainMemory {
  private final int latencyCycles;
  private final int lineBytes;
  private final int bytesPerCycle;

  /** When the channel is next free, in units of the time that one byte takes. */
  private long channelFree;

  MainMemory(int latencyCycles, int lineBytes, int bytesPerCycle) {
    this.latencyCycles = latencyCycles;
    this.lineBytes = lineBytes;
    this.bytesPerCycle = bytesPerCycle;
  }

  /** Takes the channel's next free slot for one line, and returns the cycle when it is done. */
  long transferLine(long cycle) {
    long start = Math.max(cycle * bytesPerCycle, channelFree);
    channelFree = start + lineBytes;
    return start / bytesPerCycle + latencyCycles;
  }
}
