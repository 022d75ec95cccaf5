package dev.corelocal.chip.internal;

import dev.corelocal.memory.spi.hierarchy.SharedLevels;
import dev.corelocal.memory.spi.hierarchy.SharedPort;
import java.util.ArrayDeque;
import java.util.Queue;

/** A core's port in the {@link PlainLoop}. Each request is served at the moment that it is made. */
final class PlainPort implements SharedPort {
  private final int id;
  private final PlainCore core;
  private final SharedLevels levels;
  private final Queue<Long> answers = new ArrayDeque<>();

  PlainPort(int id, PlainCore core, SharedLevels levels) {
    this.id = id;
    this.core = core;
    this.levels = levels;
  }

  @Override
  public void send(long request) {
    answers.add(levels.respond(id, time(), request));
  }

  @Override
  public void post(long request) {
    levels.respond(id, time(), request);
  }

  @Override
  public long receive() {
    return answers.remove();
  }

  @Override
  public long time() {
    return core.loopTime();
  }

  @Override
  public long firstCycleAt(long time) {
    return core.firstCycleAt(time);
  }
}
