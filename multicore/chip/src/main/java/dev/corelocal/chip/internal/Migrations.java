package dev.corelocal.chip.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Decides what runs on which hardware thread: it hands out the spares, and moves programs as their
 * affinity masks and the plugins ask. It is used only while all cores are stopped.
 */
final class Migrations {
  private final List<ChipCore> cores;
  private final boolean isIndependent;
  private final int hardwareThreads;

  /** The hardware threads, by number. */
  private final List<HardwareContext> contexts = new ArrayList<>();

  /** The numbers of those that no program has, or is on its way to. */
  private final BitSet spares = new BitSet();

  /** In the order in which they were asked for. */
  private final List<Migration> underWay = new ArrayList<>();

  private final Set<HardwareThreadSlot> moving = new HashSet<>();

  /** Takes the chip's own list of cores, which is filled before the run. */
  Migrations(List<ChipCore> cores, int hardwareThreads, boolean isIndependent) {
    this.cores = cores;
    this.hardwareThreads = hardwareThreads;
    this.isIndependent = isIndependent;
  }

  /** Gives the next number to a hardware thread. */
  void add(HardwareContext context, boolean isSpare) {
    context.number = contexts.size();
    contexts.add(context);
    spares.set(context.number, isSpare);
  }

  boolean arePossible() {
    return hardwareThreads > 1 && !isIndependent;
  }

  boolean areUnderWay() {
    return !underWay.isEmpty();
  }

  boolean hasSpare() {
    return !spares.isEmpty();
  }

  /**
   * Takes a spare that a program knows by one of these numbers. If there is none, it takes the
   * first spare, which the program then knows by the first of them.
   */
  HardwareThreadSlot takeSpare(CpuNumbers numbers, BitSet wanted) {
    int number = spareIn(numbers, wanted).orElse(spares.nextSetBit(0));
    if (!wanted.get(numbers.cpuOf(number))) {
      numbers.name(number, wanted.nextSetBit(0));
    }
    spares.clear(number);
    return contexts.get(number).slot;
  }

  private OptionalInt spareIn(CpuNumbers numbers, BitSet wanted) {
    return wanted.stream().map(numbers::hardwareThreadOf).filter(spares::get).findFirst();
  }

  /** Takes each move as far as it can go at this barrier. */
  void advance() {
    for (Migration migration : List.copyOf(underWay)) {
      if (migration.advance()) {
        underWay.remove(migration);
        settle(migration.first());
        settle(migration.second());
      }
    }
  }

  private void settle(HardwareThreadSlot slot) {
    moving.remove(slot);
    spares.set(slot.context().number, slot.workload().isEmpty() && !slot.hasEnded());
  }

  private Migration add(HardwareThreadSlot first, HardwareThreadSlot second) {
    Migration migration = new Migration(first, second);
    underWay.add(migration);
    moving.add(first);
    moving.add(second);
    spares.clear(second.context().number);
    return migration;
  }

  /**
   * Starts to move a program's only slot to a CPU of its mask: to a spare, or else in exchange for
   * another program. Returns false if there is no such CPU, nor a move whose end could bring one.
   */
  boolean moveInto(HardwareThreadSlot slot, CpuNumbers numbers, BitSet mask) {
    if (moving.contains(slot)) {
      return true;
    }
    Optional<HardwareThreadSlot> target =
        spareIn(numbers, mask).isPresent()
            ? Optional.empty()
            : mask.stream()
                .mapToObj(cpu -> contexts.get(numbers.hardwareThreadOf(cpu)).slot)
                .filter(other -> !moving.contains(other) && new Migration(slot, other).isPossible())
                .findFirst();
    if (target.isEmpty() && spareIn(numbers, mask).isEmpty() && areUnderWay()) {
      return true;
    }
    if (target.isEmpty() && !hasSpare()) {
      return false;
    }
    add(slot, target.orElseGet(() -> takeSpare(numbers, mask))).advance();
    return true;
  }

  // What plugins ask.

  OptionalInt programOn(ChipCore core) {
    return movableOn(core).flatMap(HardwareThreadSlot::workload).stream()
        .mapToInt(workload -> workload.id)
        .findFirst();
  }

  /** Returns a core's first slot that has a thread to run, and is not moving. */
  private Optional<HardwareThreadSlot> movableOn(ChipCore core) {
    return core.slots().stream().filter(slot -> slot.hasThread() && isAtRest(slot)).findFirst();
  }

  /**
   * Returns a core's first spare, or else its first slot with no thread, or else its first with
   * one.
   */
  private Optional<HardwareThreadSlot> placeOn(ChipCore core) {
    return core.slots().stream()
        .filter(this::isAtRest)
        .min(
            Comparator.comparing((HardwareThreadSlot slot) -> slot.workload().isPresent())
                .thenComparing(HardwareThreadSlot::hasThread));
  }

  private boolean isAtRest(HardwareThreadSlot slot) {
    return !slot.hasEnded() && !moving.contains(slot);
  }

  /** Returns why a plugin cannot order a move, if it cannot. */
  Optional<String> obstacle(ChipCore from, int targetCore) {
    if (isIndependent) {
      return Optional.of(
          "in independent mode the cores share no memory, so set run.mode to another");
    }
    if (targetCore == from.id) {
      return Optional.of("those are the same core");
    }
    Optional<HardwareThreadSlot> first = movableOn(from);
    if (first.isEmpty()) {
      return Optional.of(whyNot(from));
    }
    Optional<HardwareThreadSlot> second = placeOn(cores.get(targetCore));
    if (second.isEmpty()) {
      return Optional.of(whyNot(cores.get(targetCore)));
    }
    return new Migration(first.get(), second.get()).isPossible()
        ? Optional.empty()
        : Optional.of("a program's affinity mask forbids it");
  }

  private String whyNot(ChipCore core) {
    if (core.slots().stream().anyMatch(moving::contains)) {
      return "core " + core.id + " is in a move already";
    }
    return core.slots().stream().anyMatch(HardwareThreadSlot::hasEnded)
        ? "the program on core " + core.id + " has ended"
        : "core " + core.id + " runs no program";
  }

  /** Notes a plugin's order, to which there is no obstacle. The move starts at the next barrier. */
  void order(ChipCore from, int targetCore) {
    add(movableOn(from).orElseThrow(), placeOn(cores.get(targetCore)).orElseThrow());
  }
}
