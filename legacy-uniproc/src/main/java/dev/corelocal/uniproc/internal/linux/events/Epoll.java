package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An epoll set. As in Linux, an event puts its file in a queue of candidates, which a wait goes
 * through in order. A level-triggered file that is reported goes back to the end of that queue.
 */
final class Epoll extends EventFile {
  static final String KIND = "epoll";

  static final int EVENT_BYTES = 16;

  /** How many sets may lie one inside the other. */
  private static final int LONGEST_CHAIN = 5;

  private final Map<EpollInterest.Key, EpollInterest> interests = new LinkedHashMap<>();
  private final Set<EpollInterest> candidates = new LinkedHashSet<>();

  Epoll() {
    super(O_RDWR);
  }

  void add(EpollInterest.Key key, int events, long data) {
    if (key.file() instanceof Epoll inner) {
      Errno.ELOOP.throwIf(
          inner.contains(this) || levelsAbove() + 1 + inner.levels() > LONGEST_CHAIN);
    }
    Errno.EEXIST.throwIf(interests.containsKey(key));
    EpollInterest interest = new EpollInterest(this, key);
    interests.put(key, interest);
    if (key.file() instanceof EventFile file) {
      file.addWatcher(interest);
    }
    change(interest, events, data);
  }

  EpollInterest find(EpollInterest.Key key) {
    EpollInterest interest = interests.get(key);
    if (interest == null) {
      throw Errno.ENOENT.exception();
    }
    return interest;
  }

  void change(EpollInterest interest, int events, long data) {
    interest.set(events, data);
    if (interest.readyEvents() != 0 && candidates.add(interest)) {
      announce(PollEvents.IN);
    }
  }

  void remove(EpollInterest interest) {
    interests.remove(interest.key);
    candidates.remove(interest);
    if (interest.key.file() instanceof EventFile file) {
      file.watchers().remove(interest);
    }
  }

  void noteEvents(EpollInterest interest, int events) {
    if (interest.wanted(events) != 0) {
      candidates.add(interest);
      announce(PollEvents.IN);
    }
  }

  /** Writes the events of up to so many files to an array, and returns how many. */
  int collect(UserMemory memory, long address, int most) {
    int count = 0;
    for (int left = candidates.size(); left > 0 && count < most; left--) {
      EpollInterest interest = candidates.iterator().next();
      int events = interest.readyEvents();
      if (events != 0) {
        memory.writeLongs(address + (long) EVENT_BYTES * count++, events, interest.data());
      }
      candidates.remove(interest);
      if (events != 0 && interest.has(EpollInterest.EPOLLONESHOT)) {
        interest.disable();
      } else if (events != 0 && !interest.has(EpollInterest.EPOLLET)) {
        candidates.add(interest);
      }
    }
    return count;
  }

  @Override
  public int readiness() {
    for (Iterator<EpollInterest> queue = candidates.iterator(); queue.hasNext(); queue.remove()) {
      if (queue.next().readyEvents() != 0) {
        return PollEvents.READABLE;
      }
    }
    return 0;
  }

  @Override
  public void read(ByteBuffer buffer) {
    throw Errno.EINVAL.exception();
  }

  @Override
  protected void close() {
    super.close();
    List.copyOf(interests.values()).forEach(this::remove);
  }

  private Stream<Epoll> innerSets() {
    return interests.keySet().stream()
        .map(EpollInterest.Key::file)
        .filter(Epoll.class::isInstance)
        .map(Epoll.class::cast)
        .distinct();
  }

  private boolean contains(Epoll other) {
    return innerSets().anyMatch(inner -> inner == other || inner.contains(other));
  }

  private int levels() {
    return 1 + innerSets().mapToInt(Epoll::levels).max().orElse(0);
  }

  private int levelsAbove() {
    return watchers().stream()
        .map(it -> it.epoll)
        .distinct()
        .mapToInt(outer -> 1 + outer.levelsAbove())
        .max()
        .orElse(0);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
  }

  @Override
  void saveLinks(StateWriter out) throws IOException {
    super.saveLinks(out);
    out.writeAll(interests.values(), out::writeObject);
    out.writeAll(candidates, out::writeObject);
  }

  @Override
  void restoreLinks(StateReader in) throws IOException {
    super.restoreLinks(in);
    for (EpollInterest interest : in.readObjects(EpollInterest.class)) {
      in.check(
          interest.epoll == this
              && (!(interest.key.file() instanceof Epoll inner)
                  || (inner != this && !inner.contains(this))),
          "an epoll set");
      interests.put(interest.key, interest);
    }
    candidates.addAll(in.readObjects(EpollInterest.class));
    in.check(candidates.stream().allMatch(it -> interests.get(it.key) == it), "an epoll set");
  }
}
