package dev.corelocal.power.internal.wattch;

import static dev.corelocal.power.internal.wattch.Circuits.log2;
import static dev.corelocal.power.internal.wattch.Circuits.side;

import dev.corelocal.engine.plugin.CoreView;
import java.util.EnumMap;
import java.util.Map;

/**
 * Builds each unit out of {@link Circuits} and {@link MemoryArrays}, to the sizes in a core's
 * parameters. A simulator that does not tell a size gets that of the modern preset.
 */
final class Geometry {
  private static final int WORD_BITS = 64;
  private static final int INSTRUCTION_BITS = 32;
  private static final int ADDRESS_BITS = 48;
  private static final int CONTROL_BITS = 16;
  private static final int ARCHITECTURAL_REGISTERS = 64;
  private static final int PAGE_BYTES = 4096;
  private static final int DECODER_GATES = 5000;

  /** Two sources and a destination. */
  private static final int OPERANDS = 3;

  // McPAT's execution units, at 90 nm. A floating-point unit there is an adder and a multiplier.
  private static final double ALU_FARADS = 170e-12;
  private static final double FP_FARADS = 3 * ALU_FARADS;
  private static final double ALU_SQUARE_METRES = 0.1456e-6;
  private static final double MULTIPLIER_SQUARE_METRES = 3 * ALU_SQUARE_METRES;
  private static final double FP_SQUARE_METRES = 8.47e-6 / 2;
  private static final double MCPAT_NANOMETRES = 90;

  // Wattch's clock: the load in an execution unit over its other capacitance, and the grid.
  private static final double ALU_CLOCK_SHARE = 0.33;
  private static final double FP_CLOCK_SHARE = 0.53;
  private static final double GRID_METAL_SHARE = 0.03;
  private static final double GRID_PITCH_FEATURES = 7.5;
  private static final double LATCH_WIDTH_FEATURES = 50;
  private static final int BACK_END_STAGES = 4;

  /** The clock's energy with its tree of buffers, over that of its load. */
  private static final double CLOCK_TREE = 3;

  private final CoreView core;
  private final Technology technology;
  private final Circuits circuits;
  private final MemoryArrays arrays;
  private final double fetchWidth;
  private final double dispatchWidth;
  private final double issueWidth;
  private final double commitWidth;
  private final double memoryPorts;
  private final double intRegisters;
  private final double fpRegisters;
  private final double tagBits;

  Geometry(CoreView core, PowerSettings settings) {
    this.core = core;
    technology = settings.technology();
    arrays = settings.arrays().in(technology);
    circuits = new Circuits(technology);
    fetchWidth = size("core.fetch_width", 4);
    dispatchWidth = size("core.dispatch_width", 4);
    issueWidth = size("core.issue_width", 6);
    commitWidth = size("core.commit_width", 4);
    memoryPorts = size("units.memory_ports", 3);
    intRegisters = size("core.int_registers", 192);
    fpRegisters = size("core.fp_registers", 160);
    tagBits = log2(intRegisters + fpRegisters);
  }

  private double size(String key, long byDefault) {
    return (double) Math.max(1, core.parameter(key, byDefault));
  }

  /** Rates the units that the core's clock grid covers, which are all but a private L2. */
  Map<Unit, UnitPower> rateCore() {
    Map<Unit, UnitPower> units = new EnumMap<>(Unit.class);
    units.put(Unit.RENAME, rate(renamer(), dispatchWidth));
    units.put(Unit.BPRED, rate(predictor(), fetchWidth));
    units.put(Unit.WINDOW, rate(window(), dispatchWidth + issueWidth + commitWidth));
    units.put(Unit.LSQ, rate(loadStoreQueue(), memoryPorts));
    units.put(Unit.ICACHE, rate(instructionCache(), 1));
    units.put(Unit.DCACHE, rate(dataCache(), memoryPorts));
    UnitPower registers = rate(registerFiles(), issueWidth);
    UnitPower integer = integerUnits();
    UnitPower floating = floatingPointUnits();
    units.put(Unit.REGFILE, registers);
    units.put(Unit.IALU, integer);
    units.put(Unit.FALU, floating);
    double busMetres =
        side(registers.squareMetres())
            + side(integer.squareMetres())
            + side(floating.squareMetres());
    units.put(Unit.RESULTBUS, rate(circuits.bus(WORD_BITS + tagBits, busMetres), issueWidth));
    double squareMetres =
        units.values().stream().map(UnitPower::squareMetres).reduce(0.0, Double::sum);
    units.put(Unit.CLOCK, rate(clock(squareMetres, integer, floating), 1));
    return units;
  }

  /** Rates the shared L2, or a core's own. */
  UnitPower rateL2() {
    return bankedCache(
        size("l2.size", 2 << 20),
        size("l2.assoc", 16),
        size("l2.banks", 8),
        size("l2.bank_cycles", 2));
  }

  UnitPower rateL3() {
    return bankedCache(
        size("l3.size", 0), size("l3.assoc", 16), size("l3.banks", 16), size("l3.bank_cycles", 4));
  }

  /** Each bank has a port, and they share the wires to the cores. */
  private UnitPower bankedCache(double bytes, double ways, double banks, double bankCycles) {
    double lineBytes = size("l2.line", 64);
    return rate(arrays.serialCache(bytes / lineBytes, ways, lineBytes, banks), banks / bankCycles);
  }

  private UnitPower rate(Cost cost, double ports) {
    return UnitPower.of(cost, ports, technology);
  }

  /** A decoder, the map table, and comparators for dependences within a group. */
  private Cost renamer() {
    Cost map = circuits.ram(ARCHITECTURAL_REGISTERS, tagBits, OPERANDS * dispatchWidth);
    double comparators = OPERANDS * (dispatchWidth - 1) * log2(ARCHITECTURAL_REGISTERS);
    return map.used(OPERANDS)
        .plus(circuits.logic(DECODER_GATES + comparators).copied(dispatchWidth));
  }

  /** The counters are read and then written. */
  private Cost predictor() {
    int tables =
        core.parameter("branch.predictor").orElse("tournament").equals("tournament") ? 3 : 1;
    double bits = 2 * size("branch.entries", 16_384);
    Cost counters = arrays.sensedRam(side(bits), side(bits), 1, 2).used(2 * tables).copied(tables);
    Cost targets =
        lookUpTable(size("branch.btb_entries", 4096), size("branch.btb_assoc", 4), Integer.BYTES);
    Cost returns = circuits.ram(size("branch.return_stack", 32), ADDRESS_BITS, 1);
    return counters.plus(targets).plus(returns);
  }

  /** The mean of an instruction's three accesses: dispatch, issue and commit. */
  private Cost window() {
    double entries = size("core.issue_window", 96);
    Cost wakeUp = circuits.cam(entries, 2 * tagBits, issueWidth);
    Cost selection = circuits.logic(4 * entries).copied(issueWidth);
    Cost payload =
        circuits.ram(entries, INSTRUCTION_BITS + OPERANDS * tagBits, dispatchWidth + issueWidth);
    Cost reorderBuffer =
        circuits.ram(
            size("core.rob", 192),
            ADDRESS_BITS + CONTROL_BITS + 2 * tagBits,
            dispatchWidth + commitWidth);
    return wakeUp.plus(selection).plus(payload.used(2)).plus(reorderBuffer.used(2)).used(1.0 / 3);
  }

  private Cost loadStoreQueue() {
    double entries = size("core.lsq", 96);
    return circuits
        .cam(entries, ADDRESS_BITS, memoryPorts)
        .plus(circuits.ram(entries, WORD_BITS, 2 * memoryPorts).used(2));
  }

  /** An instruction uses one of the two files, which are taken to be used equally. */
  private Cost registerFiles() {
    double ports = OPERANDS * issueWidth;
    return circuits
        .ram(intRegisters, WORD_BITS, ports)
        .plus(circuits.ram(fpRegisters, WORD_BITS, ports))
        .used(OPERANDS / 2.0);
  }

  private Cost instructionCache() {
    return cache("l1i", fetchWidth * INSTRUCTION_BITS, 1)
        .plus(tlb(size("tlb.instruction_entries", 128)))
        .plus(circuits.ram(size("core.fetch_queue", 16), fetchWidth * INSTRUCTION_BITS, 2));
  }

  private Cost dataCache() {
    return cache("l1d", WORD_BITS, memoryPorts).plus(tlb(size("tlb.data_entries", 1024)));
  }

  private Cost cache(String name, double bitsOut, double ports) {
    double lineBytes = size(name + ".line", 64);
    double lines = size(name + ".size", 32 << 10) / lineBytes;
    return arrays.parallelCache(lines, size(name + ".assoc", 8), lineBytes, ports, bitsOut);
  }

  private Cost tlb(double entries) {
    return lookUpTable(entries, size("tlb.assoc", 4), PAGE_BYTES);
  }

  /** A table that gives an address for each so many bytes. */
  private Cost lookUpTable(double entries, double ways, double entryBytes) {
    double bits = ADDRESS_BITS - log2(entryBytes);
    return arrays
        .tags(entries, ways, entryBytes, 1)
        .plus(arrays.sensedRam(Math.max(1, entries / ways), ways * bits, 1, bits));
  }

  private UnitPower integerUnits() {
    double alus = size("units.alus", 4);
    double multipliers = size("units.multipliers", 1);
    double area = alus * ALU_SQUARE_METRES + multipliers * MULTIPLIER_SQUARE_METRES;
    return rate(
        new Cost(executionJoules(ALU_FARADS), area * technology.logicAreaRatio),
        alus + multipliers);
  }

  /** Unlike an ALU, a floating-point unit shrinks as memory does from 90 nm on. */
  private UnitPower floatingPointUnits() {
    double count = size("units.fp_adders", 2) + size("units.fp_multipliers", 2);
    double shrink = technology.nanometres / MCPAT_NANOMETRES;
    double area = count * FP_SQUARE_METRES * Math.min(shrink * shrink, technology.logicAreaRatio);
    return rate(new Cost(executionJoules(FP_FARADS), area), count);
  }

  private double executionJoules(double faradsInMcpat) {
    return technology.switchingJoules(faradsInMcpat * technology.nanometres / MCPAT_NANOMETRES);
  }

  private Cost clock(double squareMetres, UnitPower integer, UnitPower floating) {
    double gridMetres =
        GRID_METAL_SHARE * squareMetres / (GRID_PITCH_FEATURES * technology.featureMetres);
    double latches =
        size("core.frontend_depth", 8) * fetchWidth * (INSTRUCTION_BITS + ADDRESS_BITS)
            + BACK_END_STAGES * issueWidth * (OPERANDS * WORD_BITS + CONTROL_BITS);
    double farads =
        technology.wireFarads(gridMetres) + latches * technology.gateFarads(LATCH_WIDTH_FEATURES);
    double loadJoules =
        technology.switchingJoules(farads)
            + ALU_CLOCK_SHARE * integer.peakJoules()
            + FP_CLOCK_SHARE * floating.peakJoules();
    return new Cost(CLOCK_TREE * loadJoules, 0);
  }
}
