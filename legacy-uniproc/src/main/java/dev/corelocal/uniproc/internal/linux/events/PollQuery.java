package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.vfs.Descriptors;
import dev.corelocal.uniproc.internal.linux.vfs.OpenFile;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The array of {@code pollfd} at an address. */
record PollQuery(Descriptors descriptors, long address, List<Entry> entries) implements FileQuery {
  static final String KIND = "poll query";

  private static final int ENTRY_BYTES = 8;
  private static final int RESULT_OFFSET = 6;

  record Entry(int descriptor, int events) {}

  static PollQuery read(Descriptors descriptors, UserMemory memory, long address, int count) {
    Errno.EINVAL.throwIf(count < 0 || count > descriptors.limit());
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      long entry = memory.readLong(address + (long) ENTRY_BYTES * i);
      entries.add(new Entry((int) entry, (int) (entry >> 32) & 0xffff));
    }
    return new PollQuery(descriptors, address, entries);
  }

  /** Returns a descriptor's events, or {@code POLLNVAL} if it is not open. */
  static int eventsOf(Descriptors descriptors, int descriptor) {
    return descriptors
        .find(descriptor)
        .filter(file -> (file.flags() & OpenFile.O_PATH) == 0)
        .map(PollEvents::of)
        .orElse(PollEvents.NVAL);
  }

  @Override
  public int reportIfReady(UserMemory memory) {
    int[] results = entries.stream().mapToInt(this::resultOf).toArray();
    int ready = (int) Arrays.stream(results).filter(events -> events != 0).count();
    if (ready > 0) {
      write(memory, results);
    }
    return ready;
  }

  @Override
  public void reportNone(UserMemory memory, boolean isInterrupted) {
    write(memory, new int[entries.size()]);
  }

  private int resultOf(Entry entry) {
    int reported = entry.events | PollEvents.ALWAYS | PollEvents.NVAL;
    return entry.descriptor < 0 ? 0 : eventsOf(descriptors, entry.descriptor) & reported;
  }

  private void write(UserMemory memory, int[] results) {
    for (int i = 0; i < results.length; i++) {
      ByteBuffer result = UserMemory.structure(Short.BYTES).putShort(0, (short) results[i]);
      memory.write(address + (long) ENTRY_BYTES * i + RESULT_OFFSET, result);
    }
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeLong(address);
    out.writeAll(
        entries,
        entry -> {
          out.writeInt(entry.descriptor);
          out.writeInt(entry.events);
        });
  }

  static PollQuery recreate(StateReader in, Descriptors descriptors) throws IOException {
    return new PollQuery(
        descriptors, in.readLong(), in.readList(() -> new Entry(in.readInt(), in.readInt())));
  }
}
