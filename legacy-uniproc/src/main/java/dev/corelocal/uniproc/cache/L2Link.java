package dev.corelocal.uniproc.cache;

/**
 * The wires from a core to whatever is behind its L1 caches.
 *
 * <p>As in hardware, asking and hearing back are separate. The core collects an answer no sooner
 * than the L2's least latency after its request, and a write-back has no answer.
 */
public interface L2Link {
  /** Asks for the line that holds an address. */
  void read(long address, long now);

  /** Hands over a dirty line. */
  void writeBack(long address, long now);

  /** Returns the {@link L2Answer} to the oldest read that has not been collected. */
  long collect();
}
