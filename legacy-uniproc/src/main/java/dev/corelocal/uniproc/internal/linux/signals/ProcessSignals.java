package dev.corelocal.uniproc.internal.linux.signals;

import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;

/** What all threads share: the actions, and the signals that were sent to the whole process. */
public final class ProcessSignals implements Stateful {
  /** Nothing could resume a stopped guest, so none stops, as in an orphaned process group. */
  private static final long IGNORED_BY_DEFAULT =
      SignalSet.of(Signal.SIGCHLD)
          | SignalSet.of(Signal.SIGCONT)
          | SignalSet.STOPS
          | SignalSet.of(Signal.SIGURG)
          | SignalSet.of(Signal.SIGWINCH);

  private final PendingSignals pending = new PendingSignals();
  private final Map<Integer, SignalAction> actions = new HashMap<>();
  private long ignored = IGNORED_BY_DEFAULT;

  public PendingSignals pending() {
    return pending;
  }

  /** Returns the set of signals whose delivery does nothing. */
  public long ignored() {
    return ignored;
  }

  public SignalAction action(int number) {
    return actions.getOrDefault(number, SignalAction.DEFAULT);
  }

  public void setAction(int number, SignalAction action) {
    actions.put(number, action);
    boolean isIgnored =
        action.handler() == SignalAction.SIG_IGN
            || (action.handler() == SignalAction.SIG_DFL
                && SignalSet.has(IGNORED_BY_DEFAULT, number));
    ignored = isIgnored ? ignored | SignalSet.of(number) : ignored & ~SignalSet.of(number);
  }

  /**
   * Returns the pending signals that sending one cancels: a stop and a continue undo each other.
   */
  public static long cancelledBy(int number) {
    if (number == Signal.SIGCONT) {
      return SignalSet.STOPS;
    }
    return SignalSet.has(SignalSet.STOPS, number) ? SignalSet.of(Signal.SIGCONT) : 0;
  }

  @Override
  public void declareKinds(StateReader in) {
    in.declare(Signal.KIND, () -> Signal.recreate(in));
    in.declare(TimerSignal.KIND, () -> TimerSignal.recreate(in));
  }

  @Override
  public void save(StateWriter out) throws IOException {
    pending.save(out);
    out.writeAll(
        new TreeSet<>(actions.keySet()),
        number -> {
          out.writeInt(number);
          out.writeLong(action(number).handler());
          out.writeLong(action(number).flags());
          out.writeLong(action(number).mask());
        });
  }

  @Override
  public void restore(StateReader in) throws IOException {
    pending.restore(in);
    in.readEach(
        () ->
            setAction(
                in.readInt(1, Signal.LAST),
                new SignalAction(in.readLong(), in.readLong(), in.readLong())));
  }
}
