package dev.corelocal.uniproc.internal.linux.threads;

import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.linux.abi.SimulatedTime;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.time.Duration;

/** What each thread waits for or is about to try again, and its place in the {@link WaitQueues}. */
public final class SavedWaits implements Stateful {
  private final WaitQueues waits;
  private final ThreadTable threads;
  private final SimulatedTime time;

  public SavedWaits(WaitQueues waits, ThreadTable threads, SimulatedTime time) {
    this.waits = waits;
    this.threads = threads;
    this.time = time;
  }

  @Override
  public void declareKinds(StateReader in) {
    in.declare(FileWait.KIND, () -> FileWait.recreate(in));
    in.declare(FutexWait.KIND, () -> FutexWait.recreate(in));
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeAll(waits.waiting(), thread -> saveWait(out, thread));
    for (GuestThread thread : threads.all()) {
      out.writeObject(thread.retriedWait);
    }
  }

  @Override
  public void restore(StateReader in) throws IOException {
    in.readEach(() -> restoreWait(in));
    for (GuestThread thread : threads.all()) {
      thread.retriedWait = in.readObjectOrNull(FileWait.class);
    }
  }

  private void saveWait(StateWriter out, GuestThread thread) throws IOException {
    Wait wait = requireNonNull(thread.wait);
    Duration deadline = wait.deadline();
    out.writeObject(thread);
    out.writeObject(wait);
    out.writeBoolean(deadline != null);
    if (deadline != null) {
      time.saveTime(out, deadline, thread.waitStartCycle);
    }
  }

  private void restoreWait(StateReader in) throws IOException {
    GuestThread thread = threads.readLiving(in);
    in.check(!thread.isWaiting() && !thread.isRunning(), "a wait");
    Wait wait = in.readObject(Wait.class);
    waits.add(
        thread, in.readBoolean() ? wait.until(time.restoreTime(in, thread.waitStartCycle)) : wait);
  }
}
