package dev.corelocal.chip.spi.config;

import dev.corelocal.engine.EpochSync;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.Scheduler;
import dev.corelocal.engine.Simulation;
import dev.corelocal.uniproc.spi.config.Domain;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.util.Arrays;

/** The keys that describe a run, as opposed to the machine's parameters. */
public enum RunKey {
  PRESET("preset", Preset.NAMES, "modern", "The set of defaults for the machine's keys"),
  CORES(
      "chip.cores",
      Domain.count(1, Simulation.MAX_CORES),
      "one per workload",
      "Cores on the chip. A core without a workload can run a thread of another core's program"),
  L2_FREQUENCY(
      "l2.frequency",
      Parameter.CORE_FREQUENCY.domain(),
      "the preset's core.frequency",
      "The clock of the L2 and memory. Simulated time counts its cycles"),
  COPIES(
      "run.copies",
      Domain.count(1, Simulation.MAX_CORES),
      "1",
      "How many cores run a copy of each workload"),
  FAST_FORWARD(
      "run.fast_forward",
      Region.SKIPPED,
      "0",
      "Instructions that each core executes first, with no timing"),
  FUNCTIONAL_WARMUP(
      "run.functional_warmup",
      Region.SKIPPED,
      "0",
      "Instructions executed after the fast-forward, with no timing, that warm the caches, TLBs and predictors"),
  WARMUP(
      "run.warmup",
      Region.SKIPPED,
      "0",
      "Instructions simulated after the fast-forward and the functional warm-up, and not counted"),
  INSTRUCTIONS(
      "run.instructions",
      Region.MEASURED,
      "to the end",
      "Instructions measured on each core after the warm-up: its quota"),
  AT_END(
      "run.at_end",
      choiceOf(AtEnd.values()),
      "restart",
      "Whether a program or trace that ends early starts again, while other cores have yet to reach their quota"),
  SOLO(
      "run.solo",
      Domain.choice("false", "true"),
      "false",
      "Whether to run each program alone too, for slowdowns and the mix's metrics"),
  FILES(
      "run.files",
      Domain.choice("in_place", "private"),
      "in_place",
      "Whether the files that programs write go to the paths that they name, or stay in the result folder"),
  INTERVAL(
      "run.interval",
      Domain.count(100, 1_000_000_000_000L),
      Long.toString(Simulation.DEFAULT_PLUGIN_INTERVAL),
      "The chip's cycles in an interval. After each, the plugins run and intervals.csv gets its rows"),
  MODE(
      "run.mode",
      choiceOf(Mode.values()),
      "auto",
      "How simulated cores are mapped to host threads"),
  SCHEDULER(
      "run.scheduler",
      choiceOf(Scheduler.values()),
      "balanced",
      "How cores are assigned to workers"),
  EPOCH(
      "run.epoch",
      Domain.count(1, 1_000_000_000),
      Long.toString(Simulation.DEFAULT_EPOCH_LENGTH),
      "Cycles in an epoch of relaxed mode"),
  EPOCH_SYNC(
      "run.epoch_sync",
      choiceOf(EpochSync.values()),
      "phaser",
      "In relaxed mode, whether a core may run one epoch ahead of the rest (phaser) or not (barrier)");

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

  public Domain domain() {
    return domain;
  }

  /** Describes what holds when the key is not set. */
  public String byDefault() {
    return byDefault;
  }

  public String meaning() {
    return meaning;
  }
}
