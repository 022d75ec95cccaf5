package dev.corelocal.uniproc.internal.linux.machine;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;

/**
 * The system calls that place memory on NUMA nodes. The machine has only node 0, so every valid
 * policy is met. One policy is kept for the whole process, and none for a range.
 */
public final class MemoryPolicyCalls implements CallGroup {
  private static final int MPOL_DEFAULT = 0;
  private static final int MPOL_PREFERRED = 1;
  private static final int MPOL_BIND = 2;
  private static final int MPOL_INTERLEAVE = 3;
  private static final int MPOL_LOCAL = 4;
  private static final int MPOL_PREFERRED_MANY = 5;

  private static final int MPOL_F_NUMA_BALANCING = 1 << 13;
  private static final int MPOL_F_RELATIVE_NODES = 1 << 14;
  private static final int MPOL_F_STATIC_NODES = 1 << 15;
  private static final int NODE_FLAGS = MPOL_F_RELATIVE_NODES | MPOL_F_STATIC_NODES;

  private static final int MPOL_F_NODE = 1;
  private static final int MPOL_F_ADDR = 2;
  private static final int MPOL_F_MEMS_ALLOWED = 4;

  private static final int MPOL_MF_STRICT = 1;
  private static final int MPOL_MF_MOVE = 2;
  private static final int MPOL_MF_MOVE_ALL = 4;

  private static final long NODE_0 = 1;
  private static final int MOST_MASK_BITS = Page.BYTES * Byte.SIZE;

  /** A mode with its flags, and a mask of nodes. */
  private record Policy(int mode, long nodes) {
    static final Policy DEFAULT = new Policy(MPOL_DEFAULT, 0);
  }

  private final AddressSpace space;
  private final UserMemory memory;
  private Policy policy = Policy.DEFAULT;
  private boolean hasRangePolicy;

  public MemoryPolicyCalls(AddressSpace space, UserMemory memory) {
    this.space = space;
    this.memory = memory;
  }

  @Override
  public long serve(SystemCall call) {
    return switch (call.name()) {
      case "get_mempolicy" ->
          getMempolicy(call.word(0), call.word(1), call.word(2), call.word(3), call.word(4));
      case "set_mempolicy" -> {
        policy = readPolicy(call.integer(0), call.word(1), call.word(2));
        yield 0;
      }
      case "mbind" ->
          mbind(
              call.word(0),
              call.word(1),
              readPolicy(call.integer(2), call.word(3), call.word(4)),
              call.integer(5));
      default -> call.decline();
    };
  }

  private long getMempolicy(
      long modeAddress, long maskAddress, long maskBits, long address, long flags) {
    Errno.EINVAL.throwIf(maskAddress != 0 && (maskBits < 1 || maskBits > MOST_MASK_BITS + 1));
    Policy answer = query(address, flags);
    if (modeAddress != 0) {
      memory.writeInt(modeAddress, answer.mode);
    }
    for (long bit = 0; maskAddress != 0 && bit < maskBits - 1; bit += Long.SIZE) {
      memory.writeLongs(maskAddress + bit / Byte.SIZE, bit == 0 ? answer.nodes : 0);
    }
    return 0;
  }

  /** With {@code MPOL_F_NODE}, the number of a node takes the place of the mode. */
  private Policy query(long address, long flags) {
    if (flags == MPOL_F_MEMS_ALLOWED) {
      return new Policy(MPOL_DEFAULT, NODE_0);
    }
    Errno.EINVAL.throwIf((flags & ~(MPOL_F_NODE | MPOL_F_ADDR)) != 0);
    boolean asksForNode = (flags & MPOL_F_NODE) != 0;
    if ((flags & MPOL_F_ADDR) == 0) {
      Errno.EINVAL.throwIf(address != 0);
      Errno.EINVAL.throwIf(asksForNode && (policy.mode & ~NODE_FLAGS) != MPOL_INTERLEAVE);
      return asksForNode ? new Policy(0, policy.nodes) : policy;
    }
    Errno.EFAULT.throwIf(space.permissionsAt(address) == AddressSpace.UNMAPPED);
    if (hasRangePolicy && !asksForNode) {
      throw Errno.EINVAL.unmodelled("MPOL_F_ADDR after mbind");
    }
    return Policy.DEFAULT;
  }

  private long mbind(long start, long length, Policy wanted, int flags) {
    Errno.EINVAL.throwIf((flags & ~(MPOL_MF_STRICT | MPOL_MF_MOVE | MPOL_MF_MOVE_ALL)) != 0);
    Errno.EPERM.throwIf((flags & MPOL_MF_MOVE_ALL) != 0);
    long end = start + Page.ceiling(length);
    Errno.EINVAL.throwIf(Page.offset(start) != 0 || Long.compareUnsigned(end, start) < 0);
    Errno.EFAULT.throwIf(end != start && (end < 0 || !space.isMapped(start, end)));
    hasRangePolicy |= !wanted.equals(Policy.DEFAULT);
    return 0;
  }

  private Policy readPolicy(int modeAndFlags, long maskAddress, long maskBits) {
    int mode = modeAndFlags & ~(NODE_FLAGS | MPOL_F_NUMA_BALANCING);
    Errno.EINVAL.throwIf(mode < MPOL_DEFAULT || mode > MPOL_PREFERRED_MANY);
    Errno.EINVAL.throwIf((modeAndFlags & NODE_FLAGS) == NODE_FLAGS);
    Errno.EINVAL.throwIf((modeAndFlags & MPOL_F_NUMA_BALANCING) != 0 && mode != MPOL_BIND);
    long nodes = maskAddress == 0 ? 0 : readNodes(maskAddress, maskBits - 1);
    if (mode == MPOL_DEFAULT) {
      Errno.EINVAL.throwIf(nodes != 0);
      return Policy.DEFAULT;
    }
    if (mode == MPOL_LOCAL || (mode == MPOL_PREFERRED && nodes == 0)) {
      Errno.EINVAL.throwIf(nodes != 0 || modeAndFlags != mode);
      return new Policy(MPOL_LOCAL, 0);
    }
    boolean isRelative = (modeAndFlags & MPOL_F_RELATIVE_NODES) != 0;
    Errno.EINVAL.throwIf((isRelative ? nodes : nodes & NODE_0) == 0);
    return new Policy(modeAndFlags, (modeAndFlags & NODE_FLAGS) != 0 ? nodes : NODE_0);
  }

  /** Reads a mask, which may name the 64 nodes that this Linux is built for. */
  private long readNodes(long address, long bits) {
    Errno.EINVAL.throwIf(bits < 0 || bits > MOST_MASK_BITS);
    long nodes = 0;
    for (long bit = 0; bit < bits; bit += Long.SIZE) {
      long used = -1L >>> Math.max(0, Long.SIZE - (bits - bit));
      long word = memory.readLong(address + bit / Byte.SIZE) & used;
      Errno.EINVAL.throwIf(bit > 0 && word != 0);
      nodes |= word;
    }
    return nodes;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeInt(policy.mode);
    out.writeLong(policy.nodes);
    out.writeBoolean(hasRangePolicy);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    policy = new Policy(in.readInt(), in.readLong());
    hasRangePolicy = in.readBoolean();
  }
}
