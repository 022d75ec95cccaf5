package dev.corelocal.uniproc.internal.linux.machine;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.stack.MainStack;
import dev.corelocal.uniproc.internal.linux.vfs.Descriptors;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** A process's resource limits. Each is enforced, cannot be reached, or is refused. */
public final class ResourceLimits implements Stateful {
  public static final long UNLIMITED = -1;

  /** A soft and a hard limit, both unsigned. */
  public record Limit(long soft, long hard) {}

  private static final Limit NONE = new Limit(UNLIMITED, UNLIMITED);

  private final MainStack stack;
  private final Map<Resource, Limit> limits = new EnumMap<>(Resource.class);

  /**
   * The hard limits that the guest has lowered, and so may not raise again. It may raise the
   * others, since nobody can do that for it before it starts.
   */
  private final Set<Resource> surrendered = EnumSet.noneOf(Resource.class);

  public ResourceLimits(MainStack stack) {
    this.stack = stack;
    limits.put(Resource.STACK, new Limit(stack.limitBytes(), UNLIMITED));
    limits.put(Resource.NOFILE, new Limit(Descriptors.LIMIT, Descriptors.LIMIT));
  }

  public Limit get(Resource resource) {
    return limits.getOrDefault(resource, NONE);
  }

  void set(Resource resource, Limit limit) {
    long oldHard = get(resource).hard;
    Errno.EINVAL.throwIf(exceeds(limit.soft, limit.hard));
    Errno.EPERM.throwIf(
        resource == Resource.NOFILE && exceeds(limit.hard, Descriptors.HIGHEST_LIMIT));
    Errno.EPERM.throwIf(surrendered.contains(resource) && exceeds(limit.hard, oldHard));
    if (exceeds(resource.lowestModelledLimit, limit.soft)) {
      throw Errno.EINVAL.unmodelled("lowering RLIMIT_" + resource);
    }
    limits.put(resource, limit);
    if (exceeds(oldHard, limit.hard)) {
      surrendered.add(resource);
    }
    if (resource == Resource.STACK) {
      stack.setLimit(limit.soft);
    }
  }

  private static boolean exceeds(long limit, long other) {
    return Long.compareUnsigned(limit, other) > 0;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeAll(
        limits.keySet(),
        resource -> {
          out.writeEnum(resource);
          out.writeLong(get(resource).soft);
          out.writeLong(get(resource).hard);
        });
    out.writeAll(surrendered, out::writeEnum);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    in.readEach(
        () -> limits.put(in.readEnum(Resource.class), new Limit(in.readLong(), in.readLong())));
    in.readEach(() -> surrendered.add(in.readEnum(Resource.class)));
  }
}
