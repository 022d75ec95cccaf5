package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.abi.WaitCondition;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;

/** An eventfd: an unsigned count that writes add to, and that reads take from. */
final class EventCounter extends EventFile {
  static final String KIND = "eventfd";

  private static final long LARGEST = -2;

  /** A wait until the count has room for an amount. */
  record Room(EventCounter counter, long amount) implements WaitCondition {
    static final String KIND = "room in eventfd";

    @Override
    public void saveOrigin(StateWriter out) throws IOException {
      out.writeKind(KIND);
      out.writeObject(counter);
      out.writeLong(amount);
    }

    @Override
    public boolean isMet() {
      return counter.hasRoomFor(amount);
    }
  }

  private final boolean isSemaphore;
  private long count;

  EventCounter(int flags, long count, boolean isSemaphore) {
    super(flags);
    this.count = count;
    this.isSemaphore = isSemaphore;
  }

  @Override
  public void read(ByteBuffer buffer) {
    Errno.EINVAL.throwIf(buffer.remaining() < Long.BYTES);
    if (count == 0) {
      throw notReady(PollEvents.IN);
    }
    long taken = isSemaphore ? 1 : count;
    count -= taken;
    putCount(buffer, taken);
    announce(PollEvents.OUT);
  }

  @Override
  public void write(ByteBuffer buffer) {
    Errno.EINVAL.throwIf(buffer.remaining() < Long.BYTES);
    long amount = UserMemory.structure(Long.BYTES).put(buffer.slice().limit(Long.BYTES)).getLong(0);
    Errno.EINVAL.throwIf(Long.compareUnsigned(amount, LARGEST) > 0);
    if (!hasRoomFor(amount)) {
      throw notReady(new Room(this, amount));
    }
    count += amount;
    buffer.position(buffer.position() + Long.BYTES);
    announce(PollEvents.IN);
  }

  @Override
  public int readiness() {
    return (count != 0 ? PollEvents.IN : 0) | (hasRoomFor(1) ? PollEvents.OUT : 0);
  }

  private boolean hasRoomFor(long amount) {
    return Long.compareUnsigned(amount, LARGEST - count) <= 0;
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeLong(count);
    out.writeBoolean(isSemaphore);
  }
}
