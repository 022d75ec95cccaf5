package dev.corelocal.memory.internal.dram;

import dev.corelocal.memory.internal.dram.AddressMapping.Location;
import dev.corelocal.memory.internal.dram.Traffic.Access;
import dev.corelocal.testing.Command;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Runs a built DRAMsim3 on one channel that is organised and timed as ours. */
final class Dramsim3 {
  /** It tells how many reads were done in each epoch, and so when, to within this. */
  static final int EPOCH_CLOCKS = 500;

  /**
   * What it measured, in DRAM clocks.
   *
   * @param meanLatency from when it accepted a read, which is late if its queue was full
   */
  record Result(long reads, double meanLatency, double meanDoneClock, long lastDoneClock) {}

  /** The commands among which it chooses. */
  enum Queues {
    /** 64 in all. It has no queue that ranks share, so each gets an equal part. */
    LIKE_OURS,
    /** Eight for each bank, as in the configurations that come with it. */
    STOCK
  }

  private final Path program;
  private final Path folder;

  Dramsim3(Path program, Path folder) {
    this.program = program;
    this.folder = folder;
  }

  Result run(Map<String, String> keys, Queues queues, List<Access> accesses, long clocks)
      throws IOException {
    StringBuilder trace = new StringBuilder();
    boolean isPermuted = keys.get("memory.mapping").equals("permuted");
    for (Access access : isPermuted ? inLineOrder(keys, accesses) : accesses) {
      trace.append(Long.toHexString(access.address()));
      trace.append(access.isWrite() ? " WRITE " : " READ ").append(access.cycle()).append('\n');
    }
    // It would repeat the last request at the end of the file, so that one never comes due.
    trace.append("0 READ ").append(2 * clocks).append('\n');
    Files.writeString(folder.resolve("trace"), trace);
    Files.writeString(folder.resolve("dram.ini"), ini(keys, queues));
    long wholeEpochs = (clocks / EPOCH_CLOCKS + 1) * EPOCH_CLOCKS;
    Command.of(program, "dram.ini", "-t", "trace", "-c", wholeEpochs).in(folder).run().orFail();

    double[] done = values(folder.resolve("dramsim3epoch.json"), "num_reads_done");
    double reads = 0;
    double doneClocks = 0;
    long lastDoneClock = 0;
    for (int epoch = 0; epoch < done.length; epoch++) {
      long middle = (long) epoch * EPOCH_CLOCKS + EPOCH_CLOCKS / 2;
      reads += done[epoch];
      doneClocks += done[epoch] * middle;
      lastDoneClock = done[epoch] > 0 ? middle : lastDoneClock;
    }
    double latency = values(folder.resolve("dramsim3.json"), "average_read_latency")[0];
    return new Result((long) reads, latency, doneClocks / reads, lastDoneClock);
  }

  /** It has no permuted mapping. These addresses reach the same rows when interleaved by line. */
  private static List<Access> inLineOrder(Map<String, String> keys, List<Access> accesses) {
    Machine machine = Machine.of(Preset.MODERN, keys);
    Timing timing = Timing.of(machine);
    AddressMapping mapping = new AddressMapping(machine, timing);
    int ranks = Integer.parseInt(keys.get("memory.ranks"));
    Map<Location, Map<Long, Integer>> columns = new HashMap<>();
    List<Access> moved = new ArrayList<>();
    for (Access access : accesses) {
      Location place = mapping.locate(access.address());
      Map<Long, Integer> ofRow = columns.computeIfAbsent(place, it -> new HashMap<>());
      int column = ofRow.computeIfAbsent(access.address(), it -> ofRow.size());
      long rowAndColumn = place.row() * (timing.rowBytes() / 64) + column;
      long line = (rowAndColumn * ranks + place.rank()) * timing.bankGroups() * 4 + place.bank();
      moved.add(new Access(access.cycle(), 64 * line, access.isWrite()));
    }
    return moved;
  }

  private static double[] values(Path json, String name) throws IOException {
    return Pattern.compile('"' + name + "\":([0-9.e+]+)")
        .matcher(Files.readString(json))
        .results()
        .mapToDouble(match -> Double.parseDouble(match.group(1)))
        .toArray();
  }

  /** It has no DDR5, but takes DDR5's organisation and timings as those of a DDR4 device. */
  private static String ini(Map<String, String> keys, Queues queues) {
    DataSheet sheet = new DataSheet(keys);
    int ranks = Integer.parseInt(keys.get("memory.ranks"));
    boolean isByRow = keys.get("memory.mapping").equals("row_interleaved");
    boolean isOpen = keys.get("memory.page_policy").equals("open");
    return String.join(
        "\n",
        "[dram_structure]",
        "protocol = DDR4",
        "bankgroups = " + sheet.groups,
        "banks_per_group = 4",
        "rows = 65536",
        "columns = 1024",
        "device_width = 8",
        "BL = " + sheet.burstLength,
        "[timing]",
        "tCK = " + 1000.0 / sheet.megahertz,
        "CL = " + sheet.cl,
        "CWL = " + sheet.cwl,
        "tRCD = " + sheet.tRcd,
        "tRP = " + sheet.tRp,
        "tRAS = " + sheet.tRas,
        "tRTP = " + sheet.tRtp,
        "tWR = " + sheet.tWr,
        "tCCD_S = " + sheet.tCcdS,
        "tCCD_L = " + sheet.tCcdL,
        "tWTR_S = " + sheet.tWtrS,
        "tWTR_L = " + sheet.tWtrL,
        "tRRD_S = " + sheet.tRrdS,
        "tRRD_L = " + sheet.tRrdL,
        "tFAW = " + sheet.tFaw,
        "tRFC = " + sheet.tRfc,
        "tREFI = " + sheet.tRefi,
        "tRTRS = " + sheet.tRtrs,
        "[system]",
        "channels = 1",
        "channel_size = " + 8192 * ranks,
        "bus_width = " + (sheet.isDdr5 ? 32 : 64),
        "address_mapping = " + (isByRow ? "rorababgchco" : "rocorababgch"),
        "row_buf_policy = " + (isOpen ? "OPEN_PAGE" : "CLOSE_PAGE"),
        "refresh_policy = RANK_LEVEL_STAGGERED",
        "queue_structure = " + (queues == Queues.LIKE_OURS ? "PER_RANK" : "PER_BANK"),
        "cmd_queue_size = " + (queues == Queues.LIKE_OURS ? 64 / ranks : 8),
        "trans_queue_size = 32",
        "[other]",
        "epoch_period = " + EPOCH_CLOCKS,
        "");
  }
}
