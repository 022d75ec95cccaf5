package dev.corelocal.chip;

import dev.corelocal.engine.LongPort;
import dev.corelocal.engine.LongResponder;
import dev.corelocal.uniproc.cache.L2Cache;
import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;

/**
 * The uniprocessor's L2 and memory, put behind a port that all cores share. They then compete for
 * its lines, its banks and its memory channel.
 */
public final class SharedL2 {
  /** Marks a request as a write-back. Requests are line addresses, whose low bits are free. */
  static final long WRITE_BACK = 1;

  private static final int VIRTUAL_ADDRESS_BITS = 48;

  /** An odd number of pages, so that copies of one program start in different sets. */
  private static final long STAGGER_BYTES = 0x9e37L << 12;

  private SharedL2() {}

  /** Returns the port. Its latency is the L2's least, which is how far cores can run ahead. */
  static LongPort newPort(Machine machine) {
    return LongPort.replicated(
        machine.get(Parameter.L2_LATENCY), () -> responder(new L2Cache(machine)));
  }

  static LongResponder responder(L2Cache cache) {
    return (core, time, request) -> {
      if ((request & WRITE_BACK) == 0) {
        return cache.read(request, time);
      }
      cache.writeBack(request & ~WRITE_BACK, time);
      return 0;
    };
  }

  /**
   * Gives each address space a range of physical addresses that depends on its number alone. Space
   * 0 is the uniprocessor's.
   */
  public static long physical(long addressSpace, long address) {
    long staggered = address + addressSpace * STAGGER_BYTES;
    return addressSpace << VIRTUAL_ADDRESS_BITS | (staggered & ((1L << VIRTUAL_ADDRESS_BITS) - 1));
  }
}
