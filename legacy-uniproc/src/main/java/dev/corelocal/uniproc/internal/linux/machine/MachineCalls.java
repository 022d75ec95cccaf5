package dev.corelocal.uniproc.internal.linux.machine;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Entropy;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.StackLayout;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.vfs.Descriptors;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The system calls that describe the machine, which is the same on every host. */
public final class MachineCalls implements CallGroup {
  private static final List<String> UTSNAME =
      List.of("Linux", "corelocal", "6.1.0", "#1", "riscv64", "(none)");
  private static final int UTSNAME_FIELD_BYTES = 65;
  private static final int RLIMIT_STACK = 3;
  private static final int RLIMIT_NOFILE = 7;
  private static final int RLIMIT_COUNT = 16;
  private static final long UNLIMITED = -1;

  private record Limit(long soft, long hard) {}

  private final AddressSpace space;
  private final Supplier<Duration> uptime;
  private final UserMemory memory;
  private final Entropy entropy;
  private final long memoryBytes;
  private final int cpuCount;
  private final Map<Integer, Limit> limits = new HashMap<>();
  private int creationMask = 022;

  public MachineCalls(
      AddressSpace space,
      UserMemory memory,
      Entropy entropy,
      long memoryBytes,
      int cpuCount,
      Supplier<Duration> uptime) {
    this.space = space;
    this.uptime = uptime;
    this.cpuCount = cpuCount;
    this.memory = memory;
    this.entropy = entropy;
    this.memoryBytes = memoryBytes;
    limits.put(RLIMIT_STACK, new Limit(StackLayout.SIZE_BYTES, UNLIMITED));
    limits.put(RLIMIT_NOFILE, new Limit(Descriptors.LIMIT, Descriptors.LIMIT));
  }

  @Override
  public long serve(SystemCall call) {
    return switch (call.name()) {
      case "uname" -> uname(call.word(0));
      case "sysinfo" -> sysinfo(call.word(0), uptime.get().toSeconds(), space.residentBytes());
      case "prlimit64" -> prlimit(call.integer(1), call.word(2), call.word(3));
      case "getrlimit" -> prlimit(call.integer(0), 0, call.word(1));
      case "setrlimit" -> prlimit(call.integer(0), call.word(1), 0);
      case "getrandom" -> getrandom(call.word(0), call.word(1));
      case "sched_getaffinity" -> schedGetaffinity(call.word(1), call.word(2));
      case "sched_getparam" -> schedGetparam(call.word(1));
      case "getcpu" -> getcpu(call.cpu(), call.word(0), call.word(1));
      case "umask" -> umask(call.integer(0));
      case "riscv_hwprobe" -> Errno.ENOSYS.result();
      default -> call.decline();
    };
  }

  long uname(long address) {
    ByteBuffer utsname = UserMemory.structure(UTSNAME.size() * UTSNAME_FIELD_BYTES);
    for (int i = 0; i < UTSNAME.size(); i++) {
      utsname.put(i * UTSNAME_FIELD_BYTES, UTSNAME.get(i).getBytes(US_ASCII));
    }
    memory.write(address, utsname);
    return 0;
  }

  long sysinfo(long address, long uptimeSeconds, long residentBytes) {
    ByteBuffer info = UserMemory.structure(112);
    info.putLong(0, uptimeSeconds).putLong(32, memoryBytes);
    info.putLong(40, memoryBytes - residentBytes).putShort(80, (short) 1).putInt(104, 1);
    memory.write(address, info);
    return 0;
  }

  /** A new limit is remembered, but not enforced. */
  long prlimit(int resource, long address, long oldAddress) {
    Errno.EINVAL.throwIf(resource < 0 || resource >= RLIMIT_COUNT);
    Limit old = limits.getOrDefault(resource, new Limit(UNLIMITED, UNLIMITED));
    if (address != 0) {
      limits.put(resource, new Limit(memory.readLong(address), memory.readLong(address + 8)));
    }
    if (oldAddress != 0) {
      memory.writeLongs(oldAddress, old.soft, old.hard);
    }
    return 0;
  }

  long getrandom(long address, long count) {
    Errno.EINVAL.throwIf(count < 0);
    for (long done = 0; done < count; done += UserMemory.CHUNK_BYTES) {
      memory.write(
          address + done, entropy.next((int) Math.min(count - done, UserMemory.CHUNK_BYTES)));
    }
    return count;
  }

  long schedGetaffinity(long size, long address) {
    BitSet cpus = new BitSet();
    cpus.set(0, cpuCount);
    long[] mask = cpus.toLongArray();
    long bytes = (long) mask.length * Long.BYTES;
    Errno.EINVAL.throwIf(size < bytes);
    memory.writeLongs(address, mask);
    return bytes;
  }

  long schedGetparam(long address) {
    memory.writeInt(address, 0);
    return 0;
  }

  long getcpu(int cpu, long cpuAddress, long nodeAddress) {
    if (cpuAddress != 0) {
      memory.writeInt(cpuAddress, cpu);
    }
    if (nodeAddress != 0) {
      memory.writeInt(nodeAddress, 0);
    }
    return 0;
  }

  long umask(int mask) {
    int old = creationMask;
    creationMask = mask & 0777;
    return old;
  }
}
