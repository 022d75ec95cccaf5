package dev.corelocal.uniproc.spi.trace;

import java.util.BitSet;
import java.util.function.IntConsumer;

/** Counts the registers that a trace has named, each of which keeps a physical register. */
final class RegisterCensus {
  private final BitSet seen = new BitSet();
  private final IntConsumer listener;

  /** Tells the listener that there is none yet. */
  RegisterCensus(IntConsumer listener) {
    this.listener = listener;
    listener.accept(0);
  }

  /** Notes up to four registers, a byte each. */
  void note(int registers) {
    for (int rest = registers; rest != 0; rest >>>= Byte.SIZE) {
      int register = rest & 0xff;
      if (register != 0 && !seen.get(register)) {
        seen.set(register);
        listener.accept(seen.cardinality());
      }
    }
  }
}
