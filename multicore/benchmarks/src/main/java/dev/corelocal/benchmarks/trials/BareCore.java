package dev.corelocal.benchmarks.trials;

import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.runtime.CoreContext;
import dev.corelocal.runtime.CoreThread;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.cache.PhysicalAddresses;
import dev.corelocal.uniproc.spi.measurement.Measurement;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;

/** A core of the chip with no engine, whose owner decides when its L2 requests are served. */
final class BareCore extends CoreContext implements L2Link {
  /** A read or a write-back that has yet to reach the L2. */
  record Request(BareCore core, long address, long pc, long time, boolean isRead) {
    void serve(L2Cache l2) {
      long physical = PhysicalAddresses.of(core.id, address);
      if (isRead) {
        core.answers.add(l2.read(core.id, physical, pc, time));
      } else {
        l2.writeBack(core.id, physical, time);
      }
    }
  }

  private static final long STACK_BYTES = 8L << 20;

  final int id;
  private final Consumer<Request> requests;
  private final Queue<Long> answers = new ArrayDeque<>();

  BareCore(int id, Consumer<Request> requests) {
    this.id = id;
    this.requests = requests;
  }

  /** Returns a thread that can {@link #enter} cores. */
  static Thread newThread(Runnable task) {
    return new CoreThread(task, "bare core", STACK_BYTES);
  }

  /** Makes the calling thread see this core's statics. */
  void enter() {
    ((CoreThread) Thread.currentThread()).bind(this);
  }

  /** Enters the core, and loads and fast-forwards its workload. */
  Measurement start(Experiment experiment) throws IOException {
    return start(experiment, this);
  }

  /** As {@link #start(Experiment)}, with another link to the levels below. */
  Measurement start(Experiment experiment, L2Link link) throws IOException {
    enter();
    return Measurement.start(
        experiment.machine(),
        experiment.workloads().get(id).loadSilently(experiment.machine()),
        link,
        experiment.region());
  }

  @Override
  public void read(long address, long pc, long now) {
    requests.accept(new Request(this, address, pc, now, true));
  }

  @Override
  public void writeBack(long address, long now) {
    requests.accept(new Request(this, address, 0, now, false));
  }

  @Override
  public long collect() {
    return answers.remove();
  }
}
