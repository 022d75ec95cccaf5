package dev.corelocal.uniproc.spi.config;

import static dev.corelocal.uniproc.spi.config.Domain.bytes;
import static dev.corelocal.uniproc.spi.config.Domain.choice;
import static dev.corelocal.uniproc.spi.config.Domain.count;
import static dev.corelocal.uniproc.spi.config.Domain.powerOfTwo;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that can be set on a machine: its key, its values, its defaults, and its meaning. */
public enum Parameter {
  CHIP_QUANTUM(
      "chip.quantum",
      count(16, 10_000),
      "100",
      "100",
      "The chip's cycles between two barriers, at which a program's threads affect each other"),
  CHIP_MIGRATION_COST(
      "chip.migration_cost",
      count(0, 1_000_000_000),
      "3000",
      "The chip's cycles for which a program that has moved waits before it runs on its new core"),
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
      choice("perfect", "conservative", "store_sets"),
      "perfect",
      "conservative",
      "Which older stores a load waits for: only one that it overlaps, all whose address is unknown,"
          + " or those that it has depended on before"),
  CORE_STORE_SET_ENTRIES(
      "core.store_set_entries",
      powerOfTwo(Quantity.COUNT, 1, 1 << 20),
      "4096",
      "Loads and stores whose store set is remembered, with store_sets"),
  CORE_MEMORY_RENAMING(
      "core.memory_renaming",
      choice("false", "true"),
      "false",
      "Whether a load that finds its store in the queue at dispatch takes the data in one cycle"),
  CORE_STORE_QUEUE(
      "core.store_queue",
      choice("out_of_order", "in_order"),
      "out_of_order",
      "With in_order, as in ChampSim, a store forwards only once all older ones have executed, and"
          + " is translated as it commits"),
  CORE_TRACE_REGISTERS(
      "core.trace_registers",
      choice("results", "all"),
      "results",
      "Which of a trace's registers are renamed: those with results, or all as in ChampSim, where"
          + " each branch waits for the one before"),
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
      choice("bimodal", "gshare", "tournament", "tage"),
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
  BRANCH_BTB(
      "branch.btb",
      choice("decoded", "basic"),
      "decoded",
      "Whether the decoder tells a branch's kind and direct target, or only the target buffer does,"
          + " as in ChampSim"),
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
  TLB_L2_ENTRIES(
      "tlb.l2_entries",
      count(0, 1 << 16),
      "0",
      "Entries of a second-level TLB for instructions and data, or 0 for none"),
  TLB_L2_ASSOC("tlb.l2_assoc", count(1, 1024), "8", "Second-level TLB ways"),
  TLB_L2_LATENCY(
      "tlb.l2_latency", count(1, 256), "7", "Cycles that the second-level TLB adds to a miss"),
  TLB_FAULT_PENALTY(
      "tlb.fault_penalty",
      count(0, 4096),
      "0",
      "Cycles that a minor fault adds to a core's first walk for each page"),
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
  L1D_READ_PORTS(
      "l1d.read_ports",
      count(0, 16),
      "0",
      "Lines that an out-of-order core's loads can read per cycle, or 0 for as many as issue"),
  L1D_REPLACEMENT(
      "l1d.replacement",
      choice("lru", "random", "srrip", "drrip", "ship"),
      "lru",
      "Which line the data cache evicts"),
  L1D_PREFETCHER(
      "l1d.prefetcher",
      choice("none", "next_line", "stride", "best_offset"),
      "none",
      "The data cache's prefetcher, which takes its MSHRs as misses do"),
  L1D_PREFETCH_DEGREE(
      "l1d.prefetch_degree", count(1, 64), "2", "Lines or strides that it runs ahead"),
  L2_PRIVATE(
      "l2.private",
      choice("false", "true"),
      "false",
      "Whether each core has an L2 of its own, on its own clock"),
  L2_SIZE(
      "l2.size",
      bytes(16, 1 << 30),
      "2MiB",
      "256KiB",
      "L2 capacity: for the whole chip, or for each core with l2.private"),
  L2_ASSOC("l2.assoc", count(1, 64), "16", "4", "L2 ways"),
  L2_LINE("l2.line", powerOfTwo(Quantity.BYTES, 16, 1024), "64", "64", "L2 line, in bytes"),
  L2_LATENCY("l2.latency", count(1, 10_000), "16", "6", "Cycles that an L2 hit adds to an L1 miss"),
  L2_BANKS("l2.banks", count(1, 4096), "8", "1", "L2 banks, interleaved by line, with a port each"),
  L2_BANK_CYCLES(
      "l2.bank_cycles", count(1, 256), "2", "1", "Cycles that an access keeps its bank's port"),
  L2_MSHRS("l2.mshrs", count(1, 1024), "32", "Misses in flight at a private L2"),
  L2_REPLACEMENT(
      "l2.replacement",
      choice("lru", "random", "srrip", "drrip", "ta_drrip", "ship", "ucp"),
      "lru",
      "lru",
      "Which line the L2 evicts"),
  L2_PARTITION(
      "l2.partition", new Partition(), "none", "none", "The L2 ways that each core may fill"),
  L2_PREFETCHER(
      "l2.prefetcher",
      choice("none", "next_line", "stride", "best_offset"),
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
  L3_SIZE(
      "l3.size",
      bytes(0, 1 << 30),
      "0",
      "Capacity of the L3 that private L2s share, or 0 for none. Its line is l2.line"),
  L3_ASSOC("l3.assoc", count(1, 64), "16", "L3 ways"),
  L3_LATENCY(
      "l3.latency",
      count(1, 10_000),
      "40",
      "Cycles that an L3 hit adds to a miss of a private L2. With no L3, the way to memory and back"),
  L3_BANKS("l3.banks", count(1, 4096), "16", "L3 banks, interleaved by line, with a port each"),
  L3_BANK_CYCLES(
      "l3.bank_cycles", count(1, 256), "4", "Cycles that an access keeps its bank's port"),
  L3_MSHRS("l3.mshrs", count(1, 1 << 16), "256", "Misses in flight, for the whole L3"),
  L3_SLICED(
      "l3.sliced",
      choice("false", "true"),
      "false",
      "Whether each DRAM channel has its own slice of the L3, with its own MSHRs and policy"),
  L3_INCLUSION(
      "l3.inclusion",
      choice("non_inclusive", "inclusive", "exclusive"),
      "non_inclusive",
      "Whether the L3 holds lines regardless of the private caches, all of theirs, or only their victims"),
  L3_REPLACEMENT(
      "l3.replacement",
      choice("lru", "random", "srrip", "drrip", "ta_drrip", "ship", "ucp"),
      "lru",
      "Which line the L3 evicts"),
  L3_PARTITION("l3.partition", new Partition(), "none", "The L3 ways that each core may fill"),
  L3_PREFETCHER(
      "l3.prefetcher",
      choice("none", "next_line", "stride", "best_offset"),
      "none",
      "The prefetcher that each core has at the L3"),
  L3_PREFETCH_DEGREE(
      "l3.prefetch_degree", count(1, 64), "4", "Lines or strides that it runs ahead"),
  L3_PREFETCH_MSHRS(
      "l3.prefetch_mshrs", count(1, 128), "32", "Prefetches in flight, for each core"),
  MEMORY_MODEL(
      "memory.model",
      choice("fixed", "ddr4_3200", "ddr5_4800"),
      "fixed",
      "Memory with a fixed latency and bandwidth, or DRAM of this speed grade"),
  MEMORY_LATENCY(
      "memory.latency",
      count(1, 100_000),
      "150",
      "32",
      "Cycles that fixed memory adds to a miss of the last cache"),
  MEMORY_BYTES_PER_CYCLE(
      "memory.bytes_per_cycle",
      bytes(1, 1 << 16),
      "16",
      "4",
      "The bandwidth of fixed memory, for the whole chip"),
  MEMORY_PLACEMENT(
      "memory.placement",
      choice("contiguous", "scattered"),
      "contiguous",
      "Whether a program's 4 KiB pages lie in order in physical memory, or at random"),
  MEMORY_CHANNELS(
      "memory.channels",
      powerOfTwo(Quantity.COUNT, 1, 256),
      "2",
      "DRAM channels, with a controller each. A DDR5 module has two, of 32 bits"),
  MEMORY_RANKS("memory.ranks", powerOfTwo(Quantity.COUNT, 1, 8), "2", "Ranks on each channel"),
  MEMORY_BANK_GROUPS(
      "memory.bank_groups",
      count(0, 16),
      "0",
      "Bank groups in a rank, of four banks each, or 0 for the speed grade's own"),
  MEMORY_MAPPING(
      "memory.mapping",
      choice("permuted", "line_interleaved", "row_interleaved", "line_permuted"),
      "permuted",
      "How addresses are spread over channels, ranks, banks and rows"),
  MEMORY_PAGE_POLICY(
      "memory.page_policy",
      choice("open", "closed"),
      "open",
      "Whether a row stays open until another is needed, or is closed after each access"),
  MEMORY_READ_QUEUE(
      "memory.read_queue", count(1, 1024), "64", "Reads among which a controller chooses"),
  MEMORY_WRITE_QUEUE(
      "memory.write_queue",
      count(2, 1024),
      "64",
      "Writes that a controller holds. It starts to drain them when half full"),
  MEMORY_REFRESH("memory.refresh", choice("false", "true"), "true", "Whether DRAM is refreshed"),
  MEMORY_CONTROLLER_LATENCY(
      "memory.controller_latency",
      count(0, 10_000),
      "0",
      "Cycles that the way to a controller and back adds to DRAM's own timing"),
  MEMORY_T_CL(
      "memory.t_cl",
      count(0, 1024),
      "0",
      "DRAM clocks from a read command to its data, or 0 for the speed grade's own"),
  MEMORY_T_RCD(
      "memory.t_rcd",
      count(0, 1024),
      "0",
      "DRAM clocks from opening a row to a read or write, or 0 for the speed grade's own"),
  MEMORY_T_RP(
      "memory.t_rp",
      count(0, 1024),
      "0",
      "DRAM clocks from closing a row to opening another, or 0 for the speed grade's own"),
  MEMORY_T_RAS(
      "memory.t_ras",
      count(0, 1024),
      "0",
      "DRAM clocks from opening a row to closing it, or 0 for the speed grade's own"),
  MEMORY_T_RFC(
      "memory.t_rfc",
      count(0, 2048),
      "0",
      "DRAM clocks that a refresh takes, or 0 for the speed grade's own"),
  MEMORY_T_REFI(
      "memory.t_refi",
      count(0, 1 << 20),
      "0",
      "DRAM clocks from one refresh to the next, or 0 for the speed grade's own"),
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
  private final @Nullable String simpleScalar;
  private final String meaning;

  /** Declares an optional key, whose default leaves a machine as it would be without the key. */
  Parameter(String key, Domain domain, String byDefault, String meaning) {
    this(key, domain, byDefault, null, meaning);
  }

  Parameter(
      String key, Domain domain, String modern, @Nullable String simpleScalar, String meaning) {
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
    return Stream.of("l2.", "l3.", "memory.", "chip.", "guest.").anyMatch(key::startsWith);
  }

  /** Returns the values that it may take. */
  public Domain domain() {
    return domain;
  }

  /** Returns its value in a preset, as a user would write it. */
  public String valueIn(Preset preset) {
    return preset == Preset.SIMPLESCALAR && simpleScalar != null
        ? simpleScalar
        : preset.changes().getOrDefault(key, modern);
  }

  /**
   * Whether a written configuration leaves it out at its default. A sweep knows its finished jobs
   * by their text, so a run that does not use such a key must not gain a line.
   */
  public boolean isOptional() {
    return simpleScalar == null;
  }

  /** Returns what it sets, in a line. */
  public String meaning() {
    return meaning;
  }
}
