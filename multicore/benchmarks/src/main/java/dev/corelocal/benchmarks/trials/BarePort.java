package dev.corelocal.benchmarks.trials;

import dev.corelocal.engine.LongResponder;
import dev.corelocal.memory.spi.hierarchy.SharedPort;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A {@link BareCore}'s port, whose owner decides when the requests are served. */
final class BarePort implements SharedPort {
  /** A request that has yet to reach its slice. */
  record Request(BarePort port, long time, long value, @Nullable AtomicLong answer) {
    void serve(LongResponder slice) {
      long result = slice.respond(port.core.id, time, value);
      if (answer != null) {
        answer.setPlain(result);
      }
    }
  }

  final BareCore core;
  private final Consumer<Request> requests;
  private final Queue<AtomicLong> answers = new ArrayDeque<>();
  private long collected;

  BarePort(BareCore core, Consumer<Request> requests) {
    this.core = core;
    this.requests = requests;
  }

  /** Returns how many answers the core has collected. */
  long collected() {
    return collected;
  }

  @Override
  public void send(long request) {
    AtomicLong answer = new AtomicLong();
    answers.add(answer);
    requests.accept(new Request(this, time(), request, answer));
  }

  @Override
  public void post(long request) {
    requests.accept(new Request(this, time(), request, null));
  }

  @Override
  public long receive() {
    collected++;
    return answers.remove().getPlain();
  }

  @Override
  public long time() {
    return core.time();
  }

  @Override
  public long firstCycleAt(long time) {
    return time;
  }
}
