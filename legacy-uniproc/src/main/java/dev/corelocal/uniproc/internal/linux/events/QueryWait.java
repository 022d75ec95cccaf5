package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.threads.PollingWait;
import dev.corelocal.uniproc.internal.linux.threads.Wait;
import dev.corelocal.uniproc.internal.linux.time.TimeFormat;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A wait until a query finds a file ready. No signal restarts it.
 *
 * @param leftAddress where the time left is written when it ends, or 0
 */
record QueryWait(FileQuery query, UserMemory memory, @Nullable Duration deadline, long leftAddress)
    implements PollingWait {
  static final String KIND = "query wait";

  @Override
  public long poll(Duration left) {
    int ready = query.reportIfReady(memory);
    if (ready > 0) {
      writeLeft(left);
    }
    return ready;
  }

  @Override
  public long timeOut() {
    query.reportNone(memory, /* isInterrupted= */ false);
    writeLeft(Duration.ZERO);
    return 0;
  }

  @Override
  public long interrupt(Duration left) {
    query.reportNone(memory, /* isInterrupted= */ true);
    writeLeft(left);
    return Errno.EINTR.result();
  }

  @Override
  public Wait until(Duration newDeadline) {
    return new QueryWait(query, memory, newDeadline, leftAddress);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeObject(query);
    out.writeLong(leftAddress);
  }

  private void writeLeft(Duration left) {
    try {
      if (leftAddress != 0) {
        TimeFormat.TIMESPEC.write(memory, leftAddress, left);
      }
    } catch (ErrnoException readOnly) {
      // Linux lets the time-out be a constant.
    }
  }
}
