package dev.corelocal.cli.internal.input;

import dev.corelocal.chip.internal.AtEnd;
import dev.corelocal.engine.EpochSync;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.Scheduler;
import dev.corelocal.engine.Simulation;
import dev.corelocal.uniproc.internal.Region;
import dev.corelocal.uniproc.internal.config.Domain;
import dev.corelocal.uniproc.internal.config.Parameter;
import dev.corelocal.uniproc.internal.config.Preset;
import java.util.Arrays;

/** The keys that describe a run, as opposed to the machine's parameters. */
public enum RunKey {
  PRESET("preset", Preset.NAMES, "modern", "The values of the machine's keys that are not set"),
  CORES(
      "chip.cores",
      Domain.count(1, Simulation.MAX_CORES),
      "one per workload",
      "Cores on the chip; those without a workload take programs' threads"),
  L2_FREQUENCY(
      "l2.frequency",
      Parameter.CORE_FREQUENCY.domain(),
      "the preset's core.frequency",
      "The clock of the L2 and memory, in whose cycles the chip keeps time"),
  COPIES("run.copies", Domain.count(1, Simulation.MAX_CORES), "1", "Cores that run each workload"),
  FAST_FORWARD(
      "run.fast_forward", Region.SKIPPED, "0", "Instructions that each core first runs untimed"),
  WARMUP("run.warmup", Region.SKIPPED, "0", "Instructions then simulated but not counted"),
  INSTRUCTIONS(
      "run.instructions", Region.MEASURED, "to the end", "Instructions then measured on each core"),
  AT_END(
      "run.at_end",
      choiceOf(AtEnd.values()),
      "restart",
      "What a program or trace does that ends before a run with a quota does"),
  SOLO(
      "run.solo",
      Domain.choice("false", "true"),
      "false",
      "Whether to run each program alone too, for slowdowns and the mix's metrics"),
  FILES(
      "run.files",
      Domain.choice("in_place", "private"),
      "in_place",
      "Whether the files that programs write go to their places, or stay in the result folder"),
  INTERVAL(
      "run.interval",
      Domain.count(100, 1_000_000_000_000L),
      Long.toString(Simulation.DEFAULT_PLUGIN_INTERVAL),
      "The chip's cycles between two turns of the plugins, and two rows of intervals.csv"),
  MODE("run.mode", choiceOf(Mode.values()), "auto", "How cores are laid on host threads"),
  SCHEDULER(
      "run.scheduler", choiceOf(Scheduler.values()), "balanced", "How workers come by their cores"),
  EPOCH(
      "run.epoch",
      Domain.count(1, 1_000_000_000),
      Long.toString(Simulation.DEFAULT_EPOCH_LENGTH),
      "Cycles in an epoch of relaxed mode"),
  EPOCH_SYNC(
      "run.epoch_sync",
      choiceOf(EpochSync.values()),
      "phaser",
      "Whether a core may run one epoch ahead of the rest, or none");

  private final String key;

  @SuppressWarnings("ImmutableEnumChecker") // Both kinds of domain are immutable records.
  private final Domain domain;

  private final String byDefault;
  private final String meaning;

  RunKey(String key, Domain domain, String byDefault, String meaning) {
    this.key = key;
    this.domain = domain;
    this.byDefault = byDefault;
    this.meaning = meaning;
  }

  private static Domain choiceOf(Enum<?>[] constants) {
    return Domain.choice(Arrays.stream(constants).map(Enum::toString).toArray(String[]::new));
  }

  /** Returns the name that users write. */
  public String key() {
    return key;
  }

  Domain domain() {
    return domain;
  }

  /** Describes what holds when the key is not set. */
  String byDefault() {
    return byDefault;
  }

  String meaning() {
    return meaning;
  }
}
