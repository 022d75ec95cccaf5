package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.linux.signals.ProcessSignals;
import dev.corelocal.uniproc.internal.linux.signals.QueuedSignal;
import dev.corelocal.uniproc.internal.linux.signals.SignalSet;
import dev.corelocal.uniproc.internal.state.SavedObject;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Queues each signal that is sent, and interrupts the thread that is to take it. */
public final class SignalRouter implements Stateful {
  /** A file that signals make ready. */
  public interface Listener extends SavedObject {
    void signalQueued();
  }

  private final ThreadTable threads;
  private final ProcessSignals process;
  private final WaitQueues waits;
  private final Set<Listener> listeners = new LinkedHashSet<>();

  public SignalRouter(ThreadTable threads, WaitQueues waits) {
    this.threads = threads;
    this.process = threads.signals();
    this.waits = waits;
  }

  public void addListener(Listener listener) {
    listeners.add(listener);
  }

  public void removeListener(Listener listener) {
    listeners.remove(listener);
  }

  /** Whether a signal would be lost, if it were sent to a thread or else to the process. */
  public boolean drops(int number, @Nullable GuestThread target) {
    boolean isIgnored = SignalSet.has(process.ignored(), number);
    if (target != null) {
      return target.hasExited || (isIgnored && !target.signals().keeps(number));
    }
    return isIgnored && threads.all().stream().noneMatch(it -> it.signals().keeps(number));
  }

  public void sendToThread(QueuedSignal signal, GuestThread target) {
    if (queue(signal, target) && target.signals().wants(signal.number())) {
      waits.interrupt(target);
    }
  }

  /** Sends a signal that the preferred thread takes, or else the first that does not block it. */
  public void sendToProcess(QueuedSignal signal, GuestThread preferred) {
    if (queue(signal, null)) {
      offer(signal.number(), preferred);
    }
  }

  /** Finds other takers for some of the process's signals, which a thread no longer takes. */
  public void reroute(long set) {
    for (long left = process.pending().set() & set; left != 0; left &= left - 1) {
      offer(Long.numberOfTrailingZeros(left) + 1, threads.current());
    }
  }

  /** Drops a set of signals from every queue. */
  public void discard(long set) {
    if (set != 0) {
      process.pending().discard(set);
      threads.all().forEach(thread -> thread.signals().pending().discard(set));
    }
  }

  private boolean queue(QueuedSignal signal, @Nullable GuestThread target) {
    discard(ProcessSignals.cancelledBy(signal.number()));
    if (drops(signal.number(), target)) {
      return false;
    }
    (target == null ? process.pending() : target.signals().pending()).add(signal);
    listeners.forEach(Listener::signalQueued);
    return true;
  }

  private void offer(int number, GuestThread preferred) {
    Optional<GuestThread> taker =
        Stream.concat(Stream.of(preferred), threads.all().stream())
            .filter(thread -> !thread.hasExited && thread.signals().wants(number))
            .findFirst();
    if (taker.isPresent()) {
      if (taker.get().isWaiting()) {
        taker.get().signals().claim(number);
      }
      waits.interrupt(taker.get());
    }
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeAll(listeners, out::writeObject);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    listeners.addAll(in.readObjects(Listener.class));
  }
}
