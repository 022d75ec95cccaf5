package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.vfs.Descriptors;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The sets of descriptors that {@code select} was given, each of so many words. */
record SelectQuery(Descriptors descriptors, int words, List<DescriptorSet> sets)
    implements FileQuery {
  static final String KIND = "select query";

  /** What counts as ready in the sets for reading, for writing and for exceptions. */
  private static final List<Integer> EVENTS =
      List.of(
          PollEvents.IN | PollEvents.HUP | PollEvents.ERR,
          PollEvents.OUT | PollEvents.ERR,
          PollEvents.PRI);

  record DescriptorSet(long address, BitSet members, int events) {}

  /** Reads the count and the three sets that are a call's first arguments. */
  static SelectQuery read(Descriptors descriptors, UserMemory memory, SystemCall call) {
    Errno.EINVAL.throwIf(call.integer(0) < 0);
    int count = Math.min(call.integer(0), descriptors.limit());
    int words = (count + Long.SIZE - 1) / Long.SIZE;
    List<DescriptorSet> sets = new ArrayList<>();
    for (int i = 0; i < EVENTS.size(); i++) {
      long address = call.word(1 + i);
      if (address != 0) {
        BitSet members = BitSet.valueOf(memory.read(address, words * Long.BYTES)).get(0, count);
        Errno.EBADF.throwIf(
            members.stream()
                .anyMatch(it -> PollQuery.eventsOf(descriptors, it) == PollEvents.NVAL));
        sets.add(new DescriptorSet(address, members, EVENTS.get(i)));
      }
    }
    return new SelectQuery(descriptors, words, sets);
  }

  @Override
  public int reportIfReady(UserMemory memory) {
    List<BitSet> results = sets.stream().map(this::readyIn).toList();
    int ready = results.stream().mapToInt(BitSet::cardinality).sum();
    for (int i = 0; ready > 0 && i < sets.size(); i++) {
      memory.writeLongs(sets.get(i).address, Arrays.copyOf(results.get(i).toLongArray(), words));
    }
    return ready;
  }

  @Override
  public void reportNone(UserMemory memory, boolean isInterrupted) {
    if (!isInterrupted) {
      sets.forEach(set -> memory.writeLongs(set.address, new long[words]));
    }
  }

  private BitSet readyIn(DescriptorSet set) {
    BitSet ready = new BitSet();
    set.members.stream()
        .filter(it -> (PollQuery.eventsOf(descriptors, it) & set.events) != 0)
        .forEach(ready::set);
    return ready;
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeInt(words);
    out.writeAll(
        sets,
        set -> {
          out.writeLong(set.address);
          out.writeBytes(set.members.toByteArray());
          out.writeInt(set.events);
        });
  }

  static SelectQuery recreate(StateReader in, Descriptors descriptors) throws IOException {
    return new SelectQuery(
        descriptors,
        in.readInt(0, Descriptors.HIGHEST_LIMIT / Long.SIZE),
        in.readList(
            () -> new DescriptorSet(in.readLong(), BitSet.valueOf(in.readBytes()), in.readInt())));
  }
}
