package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.isa.encoding.MissingExtension;
import java.util.Locale;
import java.util.Optional;

/** The extensions that a hart has, in each of the forms in which Linux reports them. */
public final class Extensions {
  private static final String LETTERS = "imafdc";

  /** {@code RISCV_HWPROBE_IMA_FD} and {@code RISCV_HWPROBE_IMA_C}. */
  private static final long PROBED_LETTERS = 0b11;

  private static final int NOT_PROBED = -1;

  /** The extensions of several letters, in Linux's order, with their bits in riscv_hwprobe. */
  private enum Named {
    ZICNTR(50),
    ZICOND(35),
    ZICSR(NOT_PROBED),
    ZIFENCEI(NOT_PROBED),
    ZIHINTNTL(29),
    ZIHINTPAUSE(36),
    ZAAMO(56),
    ZALRSC(57),
    ZFA(32),
    ZFH(27),
    ZFHMIN(28),
    ZCA(43),
    ZCB(44),
    ZCD(45),
    ZBA(3),
    ZBB(4),
    ZBS(5);

    private final long probeMask;

    Named(int probeBit) {
      probeMask = probeBit == NOT_PROBED ? 0 : 1L << probeBit;
    }
  }

  private Extensions() {}

  /** Returns {@code AT_HWCAP}, which has a bit for each extension of one letter. */
  public static long hardwareCapabilities() {
    long bits = 0;
    for (int i = 0; i < LETTERS.length(); i++) {
      bits |= 1L << (LETTERS.charAt(i) - 'a');
    }
    return bits;
  }

  /** Returns the value of the {@code isa} line in /proc/cpuinfo. */
  public static String isaString() {
    StringBuilder isa = new StringBuilder("rv64").append(LETTERS);
    for (Named extension : Named.values()) {
      isa.append('_').append(extension.name().toLowerCase(Locale.ROOT));
    }
    return isa.toString();
  }

  /** Returns the value of riscv_hwprobe's key {@code RISCV_HWPROBE_KEY_IMA_EXT_0}. */
  public static long probeBits() {
    long bits = PROBED_LETTERS;
    for (Named extension : Named.values()) {
      bits |= extension.probeMask;
    }
    return bits;
  }

  /**
   * Says which extension an illegal instruction is from, and how to build a program without it.
   *
   * @param machineCode the {@link Trap#value} of an illegal instruction
   */
  public static Optional<String> explainIllegal(long machineCode) {
    return MissingExtension.of((int) machineCode)
        .map(
            extension ->
                extension.description()
                    + ", which is not simulated (build the program and its libraries with"
                    + " -march=rv64gc or -march=rv64gc_zba_zbb_zbs)");
  }
}
