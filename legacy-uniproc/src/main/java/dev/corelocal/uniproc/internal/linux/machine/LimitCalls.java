package dev.corelocal.uniproc.internal.linux.machine;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.machine.ResourceLimits.Limit;
import dev.corelocal.uniproc.internal.linux.vfs.Descriptors;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;

/** The system calls that read and set resource limits. */
public final class LimitCalls implements CallGroup {
  private final ResourceLimits limits;
  private final Descriptors descriptors;
  private final ProcessActivity activity;
  private final UserMemory memory;

  public LimitCalls(
      ResourceLimits limits, Descriptors descriptors, ProcessActivity activity, UserMemory memory) {
    this.limits = limits;
    this.descriptors = descriptors;
    this.activity = activity;
    this.memory = memory;
  }

  @Override
  public long serve(SystemCall call) {
    return switch (call.name()) {
      case "prlimit64" -> prlimit(call.integer(0), call.integer(1), call.word(2), call.word(3));
      case "getrlimit" -> writeLimit(call.word(1), limits.get(Resource.numbered(call.integer(0))));
      case "setrlimit" -> setrlimit(call.integer(0), call.word(1));
      default -> call.decline();
    };
  }

  private long prlimit(int id, int resource, long address, long oldAddress) {
    activity.checkExists(id);
    Limit old = limits.get(Resource.numbered(resource));
    if (address != 0) {
      setrlimit(resource, address);
    }
    return oldAddress == 0 ? 0 : writeLimit(oldAddress, old);
  }

  private long setrlimit(int resource, long address) {
    Limit limit = new Limit(memory.readLong(address), memory.readLong(address + Long.BYTES));
    limits.set(Resource.numbered(resource), limit);
    descriptors.setLimit((int) limits.get(Resource.NOFILE).soft());
    return 0;
  }

  private long writeLimit(long address, Limit limit) {
    memory.writeLongs(address, limit.soft(), limit.hard());
    return 0;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    limits.save(out);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    limits.restore(in);
  }
}
