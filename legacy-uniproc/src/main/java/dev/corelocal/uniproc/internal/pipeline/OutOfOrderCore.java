package dev.corelocal.uniproc.internal.pipeline;

import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.guest.InstructionSink;
import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;

/** The {@link Pipeline} as a core with one thread. It gives the L2's link virtual addresses. */
public final class OutOfOrderCore implements CoreModel {
  private final Machine machine;
  private final LongUnaryOperator physical;
  private final Datapath path;

  /** Builds an empty core. */
  public OutOfOrderCore(Machine machine, HardwareThread thread, L2Link link) {
    this.machine = machine;
    physical = thread.physical();
    path = Pipeline.newDatapath(machine, thread.guest(), link);
  }

  @Override
  public InstructionSink warmer(int thread, WarmableLevel l2) {
    return path.warmer(l2.behind(physical));
  }

  @Override
  public void start() {
    Pipeline.reset(machine, path);
  }

  @Override
  public void step() {
    Pipeline.step();
  }

  @Override
  public void stepWhile(BooleanSupplier goesOn) {
    Pipeline.stepWhile(goesOn);
  }

  @Override
  public long cycle() {
    return Pipeline.cycle();
  }

  @Override
  public long committed(int thread) {
    return Pipeline.committed();
  }

  @Override
  public void commitUpTo(int thread, long count) {
    Pipeline.commitUpTo(count);
  }

  @Override
  public Counters counters(int thread) {
    return Pipeline.counters();
  }

  @Override
  public boolean isQuiet() {
    return path.rob.head == path.rob.fetched && path.misses.isEmpty();
  }

  /** Virtual addresses do not tell whose they are, so all must go. */
  @Override
  public void evict(int thread, LongPredicate isOwn) {
    path.evict(address -> true, cycle());
  }

  @Override
  public void noteNewGuest(int thread) {
    path.noteNewGuest();
  }

  @Override
  public void skipTo(long cycle) {
    Pipeline.skipTo(cycle);
  }
}
