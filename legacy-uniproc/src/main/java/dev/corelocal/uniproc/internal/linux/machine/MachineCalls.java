package dev.corelocal.uniproc.internal.linux.machine;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Entropy;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.spi.memory.Page;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** The system calls that describe the machine, which is the same on every host. */
public final class MachineCalls implements CallGroup {
  private static final int UTSNAME_FIELD_BYTES = 65;
  private static final int SYSINFO_BYTES = 112;
  private static final int GRND_NONBLOCK = 1;
  private static final int GRND_RANDOM = 2;
  private static final int GRND_INSECURE = 4;
  private static final int MAX_RW_COUNT = 0x7fff_f000;

  private final GuestMachine machine;
  private final ProcessActivity activity;
  private final AddressSpace space;
  private final UserMemory memory;
  private final Entropy entropy;

  public MachineCalls(
      GuestMachine machine,
      ProcessActivity activity,
      AddressSpace space,
      UserMemory memory,
      Entropy entropy) {
    this.machine = machine;
    this.activity = activity;
    this.space = space;
    this.memory = memory;
    this.entropy = entropy;
  }

  @Override
  public long serve(SystemCall call) {
    return switch (call.name()) {
      case "uname" -> uname(call.word(0));
      case "sysinfo" -> sysinfo(call.word(0));
      case "getrandom" -> getrandom(call.word(0), call.word(1), call.integer(2));
      case "sched_getaffinity" -> schedGetaffinity(call.integer(0), call.integer(1), call.word(2));
      case "getcpu" -> getcpu(call.cpu(), call.word(0), call.word(1));
      default -> call.decline();
    };
  }

  private long uname(long address) {
    List<String> fields =
        List.of(
            Identity.SYSTEM,
            Identity.HOST,
            Identity.RELEASE,
            Identity.VERSION,
            Identity.ARCHITECTURE,
            Identity.DOMAIN);
    ByteBuffer utsname = UserMemory.structure(fields.size() * UTSNAME_FIELD_BYTES);
    for (int i = 0; i < fields.size(); i++) {
      utsname.put(i * UTSNAME_FIELD_BYTES, fields.get(i).getBytes(US_ASCII));
    }
    memory.write(address, utsname);
    return 0;
  }

  private long sysinfo(long address) {
    ByteBuffer info = UserMemory.structure(SYSINFO_BYTES);
    info.putLong(0, activity.uptime().toSeconds()).putLong(32, machine.memoryBytes());
    info.putLong(40, machine.memoryBytes() - space.residentBytes());
    info.putShort(80, (short) activity.threadIds().size()).putInt(104, 1);
    memory.write(address, info);
    return 0;
  }

  /** The flags differ only in when they would wait for entropy, which is always there. */
  private long getrandom(long address, long count, int flags) {
    Errno.EINVAL.throwIf((flags & ~(GRND_NONBLOCK | GRND_RANDOM | GRND_INSECURE)) != 0);
    Errno.EINVAL.throwIf((flags & GRND_RANDOM) != 0 && (flags & GRND_INSECURE) != 0);
    int wanted = count < 0 ? MAX_RW_COUNT : (int) Math.min(count, MAX_RW_COUNT);
    long bytes = memory.accessibleBytes(address, wanted, Page.WRITE);
    Errno.EFAULT.throwIf(bytes == 0 && wanted > 0);
    for (long done = 0; done < bytes; done += UserMemory.CHUNK_BYTES) {
      memory.write(
          address + done, entropy.next((int) Math.min(bytes - done, UserMemory.CHUNK_BYTES)));
    }
    return bytes;
  }

  private long schedGetaffinity(int id, int size, long address) {
    int words = (machine.cpuCount() + Long.SIZE - 1) / Long.SIZE;
    long bytes = (long) words * Long.BYTES;
    Errno.EINVAL.throwIf(Integer.toUnsignedLong(size) < bytes || size % Long.BYTES != 0);
    activity.checkExists(id);
    memory.writeLongs(address, Arrays.copyOf(activity.affinity(id).toLongArray(), words));
    return bytes;
  }

  private long getcpu(int cpu, long cpuAddress, long nodeAddress) {
    if (cpuAddress != 0) {
      memory.writeInt(cpuAddress, cpu);
    }
    if (nodeAddress != 0) {
      memory.writeInt(nodeAddress, 0);
    }
    return 0;
  }
}
