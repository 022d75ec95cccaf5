package dev.corelocal.uniproc.spi.config;

import static dev.corelocal.uniproc.spi.config.Domain.bytes;
import static dev.corelocal.uniproc.spi.config.Domain.choice;
import static dev.corelocal.uniproc.spi.config.Domain.count;
import static dev.corelocal.uniproc.spi.config.Domain.powerOfTwo;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Everything that can be set on a machine: its key, its values, both presets, and its meaning. */
public enum Parameter {
  CHIP_QUANTUM(
      "chip.quantum",
      count(16, 10_000),
      "100",
      "100",
      "The chip's cycles between two barriers, at which a program's threads affect each other"),
  CORE_FREQUENCY(
      "core.frequency",
      new Domain.Range(Quantity.HERTZ, 1_000_000, 100_000_000_000L, false),
      "3GHz",
      "600MHz",
      "The core's clock. On the chip, the L2 and memory have their own"),
  CORE_MODEL(
      "core.model",
      choice("out_of_order", "in_order", "fixed_cpi"),
      "out_of_order",
      "out_of_order",
      "The kind of core"),
  CORE_THREADS("core.threads", count(1, 2048), "1", "1", "Hardware threads on a core"),
  CORE_CPI("core.cpi", count(1, 256), "1", "1", "Cycles per instruction on a fixed_cpi core"),
  CORE_MEMORY(
      "core.memory",
      choice("fixed", "perfect"),
      "fixed",
      "fixed",
      "Whether a fixed_cpi core has a data cache whose misses take memory.latency, or never waits"),
  CORE_FETCH_POLICY(
      "core.fetch_policy",
      choice("round_robin", "icount"),
      "icount",
      "icount",
      "Which thread of an out-of-order core fetches: each in turn, or the one with the fewest"
          + " instructions waiting"),
  CORE_FETCH_WIDTH(
      "core.fetch_width",
      count(1, 16),
      "4",
      "4",
      "Instructions fetched per cycle, from one line and up to one taken branch"),
  CORE_FETCH_QUEUE(
      "core.fetch_queue",
      count(1, 256),
      "16",
      "4",
      "Decoded instructions that can wait for dispatch"),
  CORE_FRONTEND_DEPTH(
      "core.frontend_depth", count(1, 64), "8", "1", "Cycles from fetch to dispatch"),
  CORE_DISPATCH_WIDTH(
      "core.dispatch_width",
      count(1, 16),
      "4",
      "4",
      "Instructions renamed and dispatched per cycle"),
  CORE_ISSUE_WIDTH("core.issue_width", count(1, 16), "6", "4", "Instructions issued per cycle"),
  CORE_COMMIT_WIDTH(
      "core.commit_width", count(1, 16), "4", "4", "Instructions committed per cycle"),
  CORE_ROB("core.rob", count(1, 2048), "192", "16", "Reorder buffer entries"),
  CORE_ISSUE_WINDOW(
      "core.issue_window",
      count(1, 2048),
      "96",
      "16",
      "Dispatched instructions that can wait to execute"),
  CORE_LSQ("core.lsq", count(1, 2048), "96", "8", "Load/store queue entries"),
  CORE_INT_REGISTERS(
      "core.int_registers", count(33, 4096), "192", "48", "Physical integer registers"),
  CORE_FP_REGISTERS(
      "core.fp_registers", count(33, 4096), "160", "48", "Physical floating-point registers"),
  CORE_DISAMBIGUATION(
      "core.disambiguation",
      choice("perfect", "conservative"),
      "perfect",
      "conservative",
      "Whether a load waits only for a store that it overlaps, or for every older store's address"),
  UNITS_ALUS("units.alus", count(1, 16), "4", "4", "Integer ALUs, which also resolve branches"),
  UNITS_MULTIPLIERS(
      "units.multipliers", count(1, 16), "1", "1", "Integer multiply and divide units"),
  UNITS_FP_ADDERS(
      "units.fp_adders", count(1, 16), "2", "4", "Floating-point add, compare and convert units"),
  UNITS_FP_MULTIPLIERS(
      "units.fp_multipliers",
      count(1, 16),
      "2",
      "1",
      "Floating-point multiply, divide and square root units"),
  UNITS_MEMORY_PORTS(
      "units.memory_ports", count(1, 16), "3", "2", "Loads and stores issued per cycle"),
  LATENCY_ALU(
      "latency.alu", count(1, 256), "1", "1", "Cycles for an integer operation or a branch"),
  LATENCY_MULTIPLY("latency.multiply", count(1, 256), "3", "3", "Cycles for an integer multiply"),
  LATENCY_DIVIDE("latency.divide", count(1, 256), "16", "20", "Cycles for an integer divide"),
  LATENCY_FP_ADD("latency.fp_add", count(1, 256), "3", "2", "Cycles for a floating-point add"),
  LATENCY_FP_MULTIPLY(
      "latency.fp_multiply",
      count(1, 256),
      "4",
      "4",
      "Cycles for a floating-point multiply or fused multiply-add"),
  LATENCY_FP_DIVIDE(
      "latency.fp_divide", count(1, 256), "14", "12", "Cycles for a floating-point divide"),
  LATENCY_FP_SQRT("latency.fp_sqrt", count(1, 256), "18", "24", "Cycles for a square root"),
  INTERVAL_DIVIDE(
      "interval.divide", count(1, 256), "8", "19", "Cycles that an integer divide keeps its unit"),
  INTERVAL_FP_DIVIDE(
      "interval.fp_divide",
      count(1, 256),
      "5",
      "12",
      "Cycles that a floating-point divide keeps its unit"),
  INTERVAL_FP_SQRT(
      "interval.fp_sqrt", count(1, 256), "8", "24", "Cycles that a square root keeps its unit"),
  BRANCH_PREDICTOR(
      "branch.predictor",
      choice("bimodal", "gshare", "tournament"),
      "tournament",
      "bimodal",
      "The direction predictor"),
  BRANCH_ENTRIES(
      "branch.entries",
      powerOfTwo(Quantity.COUNT, 1, 1 << 22),
      "16384",
      "2048",
      "Two-bit counters in each of the predictor's tables"),
  BRANCH_HISTORY(
      "branch.history",
      count(1, 22),
      "14",
      "8",
      "Bits of global history, for gshare and tournament"),
  BRANCH_PATH_HISTORY(
      "branch.path_history",
      count(0, 8),
      "4",
      "0",
      "Earlier indirect jumps whose targets help to predict the next one's"),
  BRANCH_BTB_ENTRIES(
      "branch.btb_entries", count(1, 1 << 18), "4096", "2048", "Branch target buffer entries"),
  BRANCH_BTB_ASSOC("branch.btb_assoc", count(1, 64), "4", "4", "Branch target buffer ways"),
  BRANCH_BTB_MISS_PENALTY(
      "branch.btb_miss_penalty",
      count(0, 256),
      "3",
      "1",
      "Cycles lost when a direct branch's target has to come from the decoder"),
  BRANCH_RETURN_STACK(
      "branch.return_stack", count(1, 1024), "32", "8", "Return address stack entries"),
  BRANCH_PENALTY(
      "branch.penalty",
      count(0, 256),
      "2",
      "3",
      "Cycles from a mispredicted branch's result to the next fetch"),
  TLB_INSTRUCTION_ENTRIES(
      "tlb.instruction_entries",
      count(1, 1 << 16),
      "128",
      "64",
      "Instruction TLB entries, of 4 KiB pages"),
  TLB_DATA_ENTRIES(
      "tlb.data_entries", count(1, 1 << 16), "1024", "128", "Data TLB entries, of 4 KiB pages"),
  TLB_ASSOC("tlb.assoc", count(1, 1024), "4", "4", "TLB ways"),
  TLB_MISS_PENALTY("tlb.miss_penalty", count(0, 1024), "20", "30", "Cycles for a page walk"),
  L1I_SIZE("l1i.size", bytes(16, 1 << 24), "32KiB", "16KiB", "Instruction cache capacity"),
  L1I_ASSOC("l1i.assoc", count(1, 64), "8", "1", "Instruction cache ways"),
  L1I_LINE(
      "l1i.line",
      powerOfTwo(Quantity.BYTES, 16, 1024),
      "64",
      "32",
      "Instruction cache line, in bytes"),
  L1I_MSHRS("l1i.mshrs", count(1, 64), "4", "1", "Instruction misses in flight"),
  L1D_SIZE("l1d.size", bytes(16, 1 << 24), "32KiB", "16KiB", "Data cache capacity"),
  L1D_ASSOC("l1d.assoc", count(1, 64), "8", "4", "Data cache ways"),
  L1D_LINE(
      "l1d.line", powerOfTwo(Quantity.BYTES, 16, 1024), "64", "32", "Data cache line, in bytes"),
  L1D_LATENCY("l1d.latency", count(1, 256), "4", "1", "Load-to-use cycles on a hit"),
  L1D_MSHRS("l1d.mshrs", count(1, 256), "12", "8", "Data misses in flight"),
  L2_SIZE("l2.size", bytes(16, 1 << 30), "2MiB", "256KiB", "L2 capacity, for the whole chip"),
  L2_ASSOC("l2.assoc", count(1, 64), "16", "4", "L2 ways"),
  L2_LINE("l2.line", powerOfTwo(Quantity.BYTES, 16, 1024), "64", "64", "L2 line, in bytes"),
  L2_LATENCY("l2.latency", count(1, 10_000), "16", "6", "Cycles that an L2 hit adds to an L1 miss"),
  L2_BANKS("l2.banks", count(1, 4096), "8", "1", "L2 banks, interleaved by line, with a port each"),
  L2_BANK_CYCLES(
      "l2.bank_cycles", count(1, 256), "2", "1", "Cycles that an access keeps its bank's port"),
  L2_REPLACEMENT(
      "l2.replacement",
      choice("lru", "random", "srrip", "drrip", "ta_drrip"),
      "lru",
      "lru",
      "Which line the L2 evicts"),
  L2_PARTITION(
      "l2.partition", new Partition(), "none", "none", "The L2 ways that each core may fill"),
  L2_PREFETCHER(
      "l2.prefetcher",
      choice("none", "next_line", "stride"),
      "none",
      "none",
      "The prefetcher that each core has at the L2"),
  L2_PREFETCH_DEGREE(
      "l2.prefetch_degree",
      count(1, 64),
      "4",
      "4",
      "Lines or strides that the prefetcher runs ahead"),
  L2_PREFETCH_MSHRS(
      "l2.prefetch_mshrs", count(1, 128), "32", "32", "Prefetches in flight, for each core"),
  L2_TRANSFER_LATENCY(
      "l2.transfer_latency",
      count(0, 10_000),
      "40",
      "12",
      "Cycles beyond an L2 hit for a line that another core has Modified or Exclusive"),
  L2_INVALIDATION_LATENCY(
      "l2.invalidation_latency",
      count(0, 10_000),
      "30",
      "10",
      "Cycles beyond an L2 hit for a store to a line that other cores have Shared"),
  MEMORY_LATENCY(
      "memory.latency", count(1, 100_000), "150", "32", "Cycles that memory adds to an L2 miss"),
  MEMORY_BYTES_PER_CYCLE(
      "memory.bytes_per_cycle",
      bytes(1, 1 << 16),
      "16",
      "4",
      "Memory bandwidth, for the whole chip"),
  GUEST_MEMORY(
      "guest.memory",
      bytes(1 << 20, 1L << 38),
      "32GiB",
      "32GiB",
      "The memory that each program may write to before it is killed"),
  GUEST_STACK(
      "guest.stack",
      new Domain.Limit(bytes(1 << 16, 1L << 36)),
      "8MiB",
      "8MiB",
      "The size to which the stack of a program's first thread may grow, as `ulimit -s` sets it");

  private final String key;

  @SuppressWarnings("ImmutableEnumChecker") // All domains are immutable records.
  private final Domain domain;

  private final String modern;
  private final String simpleScalar;
  private final String meaning;

  Parameter(String key, Domain domain, String modern, String simpleScalar, String meaning) {
    this.key = key;
    this.domain = domain;
    this.modern = modern;
    this.simpleScalar = simpleScalar;
    this.meaning = meaning;
  }

  /** Returns the parameter with this key, if there is one. */
  public static Optional<Parameter> withKey(String key) {
    return Arrays.stream(values()).filter(parameter -> parameter.key.equals(key)).findFirst();
  }

  /** Returns the name that users write, such as {@code l2.size}. */
  public String key() {
    return key;
  }

  /** Whether it is the same for the whole chip, and does not belong to a core. */
  public boolean isShared() {
    return Stream.of("l2.", "memory.", "chip.", "guest.").anyMatch(key::startsWith);
  }

  /** Returns the values that it may take. */
  public Domain domain() {
    return domain;
  }

  /** Returns its value in a preset, as a user would write it. */
  public String valueIn(Preset preset) {
    return preset == Preset.MODERN ? modern : simpleScalar;
  }

  /** Returns what it sets, in a line. */
  public String meaning() {
    return meaning;
  }
}
