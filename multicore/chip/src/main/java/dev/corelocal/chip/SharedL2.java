package dev.corelocal.chip;

import dev.corelocal.engine.LongPort;
import dev.corelocal.engine.LongResponder;
import dev.corelocal.engine.Mode;
import dev.corelocal.uniproc.cache.L2Cache;
import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;

/**
 * The uniprocessor's L2 and memory, put behind a port that all cores share. They then compete for
 * its lines, its banks and its memory channel.
 */
public final class SharedL2 {
  /** A request is a line's address, whose low bits are free to say which kind it is. */
  static final int KIND_BITS = 4;

  static final int READ = 0;
  static final int WRITE_BACK = 1;

  /** Carries, in place of an address, the PC of the core's reads from now on. */
  static final int PC = 2;

  private static final int KIND_MASK = (1 << KIND_BITS) - 1;

  /** An odd number of pages, so that copies of one program start in different sets. */
  private static final long STAGGER_BYTES = 0x9e37L << 12;

  private SharedL2() {}

  /** Returns the port. Its latency is the L2's least, which is how far cores can run ahead. */
  static LongPort newPort(Experiment experiment, Mode mode) {
    Machine machine = experiment.machine();
    int latency = machine.get(Parameter.L2_LATENCY);
    int cores = experiment.cores().size();
    return switch (mode) {
      case RELAXED -> RelaxedL2.newPort(machine, experiment.cores());
      case INDEPENDENT -> LongPort.replicated(latency, () -> privateResponder(machine));
      default -> LongPort.replicated(latency, () -> responder(L2Cache.of(machine, cores), cores));
    };
  }

  /** Serves one core, whatever its id, as the uniprocessor's L2 would. */
  private static LongResponder privateResponder(Machine machine) {
    LongResponder responder = responder(L2Cache.of(machine.withWholeL2(), 1), 1);
    return (core, time, request) -> responder.respond(0, time, request);
  }

  static LongResponder responder(L2Cache cache, int cores) {
    long[] pcs = new long[cores];
    return (core, time, request) -> {
      int kind = (int) request & KIND_MASK;
      if (kind == READ) {
        return cache.read(core, request, pcs[core], time);
      }
      if (kind == WRITE_BACK) {
        cache.writeBack(core, request & ~KIND_MASK, time);
      } else {
        pcs[core] = request >> KIND_BITS;
      }
      return 0;
    };
  }

  /**
   * Gives each address space a range of physical addresses that depends on its number alone. Space
   * 0 is the uniprocessor's.
   */
  public static long physical(long addressSpace, long address) {
    long staggered = address + addressSpace * STAGGER_BYTES;
    return addressSpace << L2Cache.ADDRESS_SPACE_BITS
        | (staggered & ((1L << L2Cache.ADDRESS_SPACE_BITS) - 1));
  }
}
