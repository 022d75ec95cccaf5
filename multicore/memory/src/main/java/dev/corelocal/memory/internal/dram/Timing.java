package dev.corelocal.memory.internal.dram;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;

/**
 * A speed grade. Times are in DRAM clocks, and have JEDEC's names without the leading t.
 *
 * @param hertz the command clock, which is half the transfer rate
 * @param bankGroups in a rank, unless the configuration has another number
 * @param rowBytes a row of all the devices of a rank
 * @param burst how long {@link #BURST_BYTES} keep the data bus, which is also tCCD_S
 * @param longCommand how long an activate, a read or a write keeps the command bus
 * @param readToWriteGap idle clocks on the data bus between a read and a write
 * @param rankGap idle clocks on the data bus between the bursts of two ranks
 */
record Timing(
    long hertz,
    int bankGroups,
    int rowBytes,
    int burst,
    int longCommand,
    int readToWriteGap,
    int rankGap,
    int cl,
    int cwl,
    int rcd,
    int rp,
    int ras,
    int rtp,
    int wr,
    int ppd,
    int ccdL,
    int ccdLWrite,
    int wtrS,
    int wtrL,
    int rrdS,
    int rrdL,
    int faw,
    int rfc,
    int refi) {

  /** Eight transfers of 64 bits in DDR4, and sixteen of 32 bits in DDR5. */
  static final int BURST_BYTES = 64;

  Timing {
    // A rank must have time to close its rows, be refreshed, and then serve a request.
    int leastRefi = 2 * (rfc + rp + rcd + Math.max(ras, cwl + burst + wr));
    if (refi < leastRefi) {
      throw new BadInputException(
          "memory.t_refi (%s) leaves too little time between refreshes; make it at least %s"
              .formatted(refi, leastRefi),
          Parameter.MEMORY_T_REFI.key(),
          Parameter.MEMORY_T_RFC.key());
    }
  }

  static Timing of(Machine machine) {
    String model = machine.text(Parameter.MEMORY_MODEL);
    return switch (model) {
      case "ddr4_3200" -> ddr4(machine);
      case "ddr5_4800" -> ddr5(machine);
      default -> throw new IllegalArgumentException("memory.model " + model + " is not DRAM");
    };
  }

  /** DDR4-3200AA, of 8 Gb x8 devices. */
  private static Timing ddr4(Machine machine) {
    return new Timing(
        /* hertz= */ 1_600_000_000L,
        orElse(machine, Parameter.MEMORY_BANK_GROUPS, 4),
        /* rowBytes= */ 8192,
        /* burst= */ 4,
        /* longCommand= */ 1,
        /* readToWriteGap= */ 2,
        /* rankGap= */ 1,
        orElse(machine, Parameter.MEMORY_T_CL, 22),
        /* cwl= */ 16,
        orElse(machine, Parameter.MEMORY_T_RCD, 22),
        orElse(machine, Parameter.MEMORY_T_RP, 22),
        orElse(machine, Parameter.MEMORY_T_RAS, 52),
        /* rtp= */ 12,
        /* wr= */ 24,
        /* ppd= */ 1,
        /* ccdL= */ 8,
        /* ccdLWrite= */ 8,
        /* wtrS= */ 4,
        /* wtrL= */ 12,
        /* rrdS= */ 4,
        /* rrdL= */ 8,
        /* faw= */ 34,
        orElse(machine, Parameter.MEMORY_T_RFC, 560),
        orElse(machine, Parameter.MEMORY_T_REFI, 12_480));
  }

  /** DDR5-4800B, of 16 Gb x8 devices. They write whole ECC words, so tCCD_L_WR2 applies. */
  private static Timing ddr5(Machine machine) {
    return new Timing(
        /* hertz= */ 2_400_000_000L,
        orElse(machine, Parameter.MEMORY_BANK_GROUPS, 8),
        /* rowBytes= */ 4096,
        /* burst= */ 8,
        /* longCommand= */ 2,
        /* readToWriteGap= */ 4,
        /* rankGap= */ 2,
        orElse(machine, Parameter.MEMORY_T_CL, 40),
        /* cwl= */ 38,
        orElse(machine, Parameter.MEMORY_T_RCD, 39),
        orElse(machine, Parameter.MEMORY_T_RP, 39),
        orElse(machine, Parameter.MEMORY_T_RAS, 77),
        /* rtp= */ 18,
        /* wr= */ 72,
        /* ppd= */ 2,
        /* ccdL= */ 12,
        /* ccdLWrite= */ 24,
        /* wtrS= */ 6,
        /* wtrL= */ 24,
        /* rrdS= */ 8,
        /* rrdL= */ 12,
        /* faw= */ 32,
        orElse(machine, Parameter.MEMORY_T_RFC, 708),
        orElse(machine, Parameter.MEMORY_T_REFI, 9360));
  }

  private static int orElse(Machine machine, Parameter parameter, int gradesOwn) {
    int value = machine.get(parameter);
    return value == 0 ? gradesOwn : value;
  }

  /** A line that is shorter than a burst still takes a whole one. */
  static int burstsPerLine(Machine machine) {
    return Math.max(1, machine.get(Parameter.L2_LINE) / BURST_BYTES);
  }

  /** Returns the clocks from a read command to the end of its data. */
  int readClocks() {
    return cl + burst;
  }

  /** Returns the clocks from a read's first command to its last, when nothing is in its way. */
  int commandClocks(RowOutcome row, int bursts) {
    int columns = (bursts - 1) * ccdL;
    int activate = Math.max(rcd, longCommand);
    return switch (row) {
      case HIT -> columns;
      case MISS -> activate + columns;
      case CONFLICT -> rp + activate + columns;
    };
  }
}
