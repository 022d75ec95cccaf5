package dev.corelocal.chip.internal;

import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.runtime.CoreThread;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.FutureTask;

/**
 * The oracle for order: for each cycle, for each core, on one host thread. Cores call the shared
 * levels directly, so the loop alone orders their requests.
 *
 * <p>It shares the models of the cores, caches, MESI and guest memory with the chip. It uses none
 * of what orders them there: the engine, the interconnect, or the chip's cores and barrier. It
 * follows the rules in {@code docs/threads.md}. It starts no program again, and a program with
 * threads or a region of interest must have no warm-up or quota. It moves no program, and moves
 * threads at no cost.
 */
final class PlainLoop {
  /**
   * Barriers come at least this often, so the first one for a new thread is at a multiple of it.
   */
  private static final long INTERVAL_CYCLES = 10_000;

  private static final long WARMUP_TURN_INSTRUCTIONS = 1000;

  private final long quantumCycles;
  private final PlainUncore uncore;
  private final List<PlainCore> cores = new ArrayList<>();
  private final List<PlainThread> threads = new ArrayList<>();
  private final List<PlainProgram> programs = new ArrayList<>();

  private long now;
  private long nextBarrier = INTERVAL_CYCLES;

  private PlainLoop(Experiment experiment) throws IOException {
    Machine chip = experiment.machine();
    quantumCycles = chip.get(Parameter.CHIP_QUANTUM);
    uncore = new PlainUncore(experiment);
    for (Machine machine : experiment.cores()) {
      cores.add(
          new PlainCore(
              cores.size(), machine, experiment.l2Hertz(), uncore, () -> now, () -> nextBarrier));
    }
    for (Experiment.Place place : experiment.places()) {
      PlainThread thread = cores.get(place.core()).threads.get(place.thread());
      thread.number = threads.size();
      threads.add(thread);
    }
    Queue<PlainThread> spares =
        new ArrayDeque<>(threads.subList(experiment.workloads().size(), threads.size()));
    for (Workload workload : experiment.workloads()) {
      int id = programs.size();
      PlainProgram program = new PlainProgram(id, threads.get(id), spares, threads.size());
      program.load(workload, experiment.region());
      programs.add(program);
    }
  }

  /**
   * Runs until each program has ended, or reached the end of its quota or region, and returns the
   * counters of each hardware thread that ran anything.
   */
  static List<Map<String, Long>> run(Experiment experiment) throws Exception {
    FutureTask<List<Map<String, Long>>> task =
        new FutureTask<>(() -> new PlainLoop(experiment).loop());
    new CoreThread(task, "plain loop", 0).start();
    return task.get();
  }

  private List<Map<String, Long>> loop() {
    cores.forEach(PlainCore::start);
    while (threads.stream().anyMatch(thread -> thread.warmupLeft() > 0)) {
      for (int id = 0; id < cores.size(); id++) {
        cores.get(id).warm(uncore.warmedBy(id), WARMUP_TURN_INSTRUCTIONS);
      }
    }
    threads.forEach(PlainThread::startClock);
    for (now = 0; threads.stream().anyMatch(PlainThread::isMeasuring); now++) {
      if (now == nextBarrier) {
        runBarrier();
      }
      for (PlainCore core : cores) {
        core.runCycle();
      }
    }
    return threads.stream().filter(PlainThread::isUsed).map(PlainThread::counters).toList();
  }

  private void runBarrier() {
    uncore.deliverInvalidations(cores);
    programs.stream().filter(PlainProgram::needsBarriers).forEach(PlainProgram::runBarrier);
    nextBarrier = nextMultipleOf(INTERVAL_CYCLES);
    if (uncore.needsBarriers() || programs.stream().anyMatch(PlainProgram::needsBarriers)) {
      nextBarrier = Math.min(nextBarrier, nextMultipleOf(quantumCycles));
    }
  }

  private long nextMultipleOf(long period) {
    return (now / period + 1) * period;
  }
}
