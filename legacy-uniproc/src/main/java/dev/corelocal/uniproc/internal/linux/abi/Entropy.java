package dev.corelocal.uniproc.internal.linux.abi;

import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;

/**
 * What a guest takes for random bytes. They are those of {@code new java.util.Random(1)}, whose
 * generator is repeated here since that class does not tell its state.
 */
public final class Entropy implements Stateful {
  private static final long MULTIPLIER = 0x5_deec_e66dL;
  private static final long INCREMENT = 11;
  private static final long MASK = (1L << 48) - 1;

  private long seed = 1 ^ MULTIPLIER;

  public byte[] next(int count) {
    byte[] bytes = new byte[count];
    for (int i = 0; i < count; i++) {
      if (i % Integer.BYTES == 0) {
        seed = (seed * MULTIPLIER + INCREMENT) & MASK;
      }
      bytes[i] = (byte) (seed >>> (Short.SIZE + Byte.SIZE * (i % Integer.BYTES)));
    }
    return bytes;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeLong(seed);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    seed = in.readLong(0, MASK);
  }
}
