package dev.corelocal.chip.internal;

import dev.corelocal.memory.spi.coherence.CoherentLink;
import dev.corelocal.runtime.CoreContext;
import dev.corelocal.runtime.CoreThread;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.measurement.CoreModels;
import dev.corelocal.uniproc.spi.model.CoreModel;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * One core of the {@link PlainLoop}, with its own statics and clock. Time is in the L2's cycles.
 */
final class PlainCore extends CoreContext {
  final Machine machine;
  final List<PlainThread> threads;
  final CoherentLink link;

  private final long megahertz;
  private final long l2Megahertz;
  private final LongSupplier now;
  private final LongSupplier nextBarrier;
  private CoreModel model;
  private boolean isAsleep;
  private boolean mustCatchUp;

  PlainCore(
      int id,
      Machine machine,
      long l2Hertz,
      PlainUncore uncore,
      LongSupplier now,
      LongSupplier nextBarrier) {
    this.machine = machine;
    this.now = now;
    this.nextBarrier = nextBarrier;
    megahertz = machine.getLong(Parameter.CORE_FREQUENCY) / 1_000_000;
    l2Megahertz = l2Hertz / 1_000_000;
    threads =
        IntStream.range(0, machine.get(Parameter.CORE_THREADS))
            .mapToObj(index -> new PlainThread(this, index))
            .toList();
    link = uncore.newLink(id, this);
    retime();
  }

  @Override
  protected long timeAt(long cycle) {
    return cycle * l2Megahertz / megahertz;
  }

  long loopTime() {
    return now.getAsLong();
  }

  long firstCycleAt(long time) {
    return (time * megahertz + l2Megahertz - 1) / l2Megahertz;
  }

  long firstCycleAfterNextBarrier() {
    return firstCycleAt(nextBarrier.getAsLong());
  }

  /** Returns the time as this core's guests read it, in its own cycles. */
  long guestClock() {
    return (long) (now.getAsLong() * ((double) megahertz / l2Megahertz));
  }

  /** Fast-forwards its programs, and builds its model. */
  void start() {
    bind();
    model = CoreModels.of(machine, threads.stream().map(PlainThread::fastForward).toList(), link);
  }

  /** Gives each of its threads a turn at the functional warm-up. */
  void warm(WarmableLevel shared, long instructions) {
    threads.forEach(thread -> thread.warm(model, link.warmedAbove(shared), instructions));
  }

  void wake() {
    mustCatchUp |= isAsleep;
    isAsleep = false;
  }

  /** Takes the steps that start in the loop's present cycle: none, or several if it is faster. */
  void runCycle() {
    if (mustCatchUp) {
      mustCatchUp = false;
      bind();
      model.skipTo(firstCycleAt(now.getAsLong()));
    }
    while (!isAsleep && time() == now.getAsLong()) {
      bind();
      updateThreads();
      isAsleep =
          threads.stream().allMatch(PlainThread::hasEnded)
              || (threads.stream().allMatch(PlainThread::isIdle) && model.isQuiet());
      if (!isAsleep) {
        model.step();
        updateThreads();
      }
    }
  }

  private void updateThreads() {
    for (PlainThread thread : threads) {
      thread.update(model);
    }
  }

  private void bind() {
    ((CoreThread) Thread.currentThread()).bind(this);
  }
}
