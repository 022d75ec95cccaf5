package dev.corelocal.uniproc.internal.linux.machine;

import dev.corelocal.uniproc.internal.isa.Extensions;
import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/** {@code riscv_hwprobe}, on a machine whose CPUs all give the same answers. */
public final class HardwareProbe implements CallGroup {
  private static final int WHICH_CPUS = 1;
  private static final int PAIR_BYTES = 16;
  private static final long UNKNOWN_KEY = -1;

  private static final long BASE_BEHAVIOR_IMA = 1;
  private static final long MISALIGNED_SCALAR_FAST = 3;
  private static final long MISALIGNED_VECTOR_UNSUPPORTED = 4;

  /** Linux's keys. One that is a set of bits matches any value that has those bits. */
  private enum Key {
    MVENDORID(0, false),
    MARCHID(1, false),
    MIMPID(2, false),
    BASE_BEHAVIOR(3, true),
    IMA_EXT_0(4, true),
    CPUPERF_0(5, true),
    ZICBOZ_BLOCK_SIZE(6, false),
    HIGHEST_VIRT_ADDRESS(7, false),
    TIME_CSR_FREQ(8, false),
    MISALIGNED_SCALAR_PERF(9, false),
    MISALIGNED_VECTOR_PERF(10, false),
    VENDOR_EXT_THEAD_0(11, true),
    ZICBOM_BLOCK_SIZE(12, false),
    VENDOR_EXT_SIFIVE_0(13, true),
    VENDOR_EXT_MIPS_0(14, true),
    ZICBOP_BLOCK_SIZE(15, false),
    IMA_EXT_1(16, true);

    private final int number;
    private final boolean isBitSet;

    Key(int number, boolean isBitSet) {
      this.number = number;
      this.isBitSet = isBitSet;
    }

    static Optional<Key> of(long number) {
      for (Key key : values()) {
        if (key.number == number) {
          return Optional.of(key);
        }
      }
      return Optional.empty();
    }
  }

  private final UserMemory memory;
  private final int cpuCount;
  private final long clockHertz;

  /** Describes so many CPUs, whose {@code rdtime} counts at {@code clockHertz}. */
  public HardwareProbe(UserMemory memory, int cpuCount, long clockHertz) {
    this.memory = memory;
    this.cpuCount = cpuCount;
    this.clockHertz = clockHertz;
  }

  @Override
  public long serve(SystemCall call) {
    if (!call.name().equals("riscv_hwprobe")) {
      return call.decline();
    }
    switch (call.integer(4)) {
      case 0 -> putValues(call.word(0), call.word(1), call.word(2), call.word(3));
      case WHICH_CPUS -> putCpus(call.word(0), call.word(1), call.word(2), call.word(3));
      default -> throw Errno.EINVAL.exception();
    }
    return 0;
  }

  private void putValues(long pairs, long count, long setBytes, long setAddress) {
    boolean asksForAll = setBytes == 0 && setAddress == 0;
    Errno.EINVAL.throwIf(!asksForAll && readSet(setAddress, setBytes).get(0, cpuCount).isEmpty());
    for (long i = 0; i != count; i++) {
      long pair = pairs + i * PAIR_BYTES;
      Optional<Key> key = Key.of(memory.readLong(pair));
      if (key.isPresent()) {
        memory.writeLongs(pair, key.get().number, valueOf(key.get()));
      } else {
        memory.writeLongs(pair, UNKNOWN_KEY, 0);
      }
    }
  }

  /** Narrows a set to the CPUs that match every pair. An empty set stands for them all. */
  private void putCpus(long pairs, long count, long setBytes, long setAddress) {
    Errno.EINVAL.throwIf(setBytes == 0 || setAddress == 0);
    BitSet cpus = readSet(setAddress, setBytes);
    if (cpus.isEmpty()) {
      cpus.set(0, cpuCount);
    }
    for (long i = 0; i != count; i++) {
      long pair = pairs + i * PAIR_BYTES;
      Optional<Key> key = Key.of(memory.readLong(pair));
      long wanted = memory.readLong(pair + Long.BYTES);
      if (key.isEmpty()) {
        memory.writeLongs(pair, UNKNOWN_KEY, 0);
      }
      if (key.isEmpty() || !matches(key.get(), wanted)) {
        cpus.clear();
      }
    }
    byte[] online = cpus.get(0, cpuCount).toByteArray();
    memory.write(setAddress, Arrays.copyOf(online, usedBytes(setBytes)));
  }

  private boolean matches(Key key, long wanted) {
    return (key.isBitSet ? valueOf(key) & wanted : valueOf(key)) == wanted;
  }

  /** Zero is an id that is not implemented, and the block size of a missing extension. */
  private long valueOf(Key key) {
    return switch (key) {
      case BASE_BEHAVIOR -> BASE_BEHAVIOR_IMA;
      case IMA_EXT_0 -> Extensions.probeBits();
      // The cores time a misaligned access as they do an aligned one.
      case CPUPERF_0, MISALIGNED_SCALAR_PERF -> MISALIGNED_SCALAR_FAST;
      case MISALIGNED_VECTOR_PERF -> MISALIGNED_VECTOR_UNSUPPORTED;
      case HIGHEST_VIRT_ADDRESS -> AddressSpace.END - 1;
      case TIME_CSR_FREQ -> clockHertz;
      default -> 0;
    };
  }

  private BitSet readSet(long address, long setBytes) {
    return BitSet.valueOf(memory.read(address, usedBytes(setBytes)));
  }

  /** Linux ignores the part of a set that lies beyond the last word of its own. */
  private int usedBytes(long setBytes) {
    int kernelBytes = (cpuCount + Long.SIZE - 1) / Long.SIZE * Long.BYTES;
    return Long.compareUnsigned(setBytes, kernelBytes) < 0 ? (int) setBytes : kernelBytes;
  }
}
