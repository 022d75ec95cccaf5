package dev.corelocal.memory.spi.hierarchy;

import static com.google.common.truth.Truth.assertThat;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.LongSupplier;

/** A port that serves each request as it is made, and refuses an answer that is not due. */
final class LoopPort implements SharedPort {
  private record Answer(long dueTime, long value) {}

  private final int core;
  private final SharedLevels levels;
  private final int latency;
  private final LongSupplier clock;
  private final Queue<Answer> answers = new ArrayDeque<>();
  long sent;

  LoopPort(int core, SharedLevels levels, int latency, LongSupplier clock) {
    this.core = core;
    this.levels = levels;
    this.latency = latency;
    this.clock = clock;
  }

  @Override
  public void send(long request) {
    sent++;
    answers.add(new Answer(time() + latency, levels.respond(core, time(), request)));
  }

  @Override
  public void post(long request) {
    levels.respond(core, time(), request);
  }

  @Override
  public long receive() {
    assertThat(answers.element().dueTime).isAtMost(time());
    return answers.remove().value;
  }

  @Override
  public long time() {
    return clock.getAsLong();
  }

  @Override
  public long firstCycleAt(long time) {
    return time;
  }
}
