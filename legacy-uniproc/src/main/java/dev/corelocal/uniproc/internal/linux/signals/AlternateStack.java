package dev.corelocal.uniproc.internal.linux.signals;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.isa.Register;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The stack that a thread may set aside for its signal handlers. */
public final class AlternateStack implements Stateful {
  private static final int SS_ONSTACK = 1;
  private static final int SS_DISABLE = 2;
  private static final int SS_AUTODISARM = 1 << 31;
  private static final long MINSIGSTKSZ = 2048;

  /** A {@code stack_t}. */
  private record Setting(long bottom, int flags, long bytes) {
    static final Setting DISABLED = new Setting(0, SS_DISABLE, 0);

    int mode() {
      return flags & ~SS_AUTODISARM;
    }

    boolean disarms() {
      return (flags & SS_AUTODISARM) != 0;
    }
  }

  private final Hart hart;
  private final UserMemory memory;
  private Setting setting = Setting.DISABLED;

  AlternateStack(Hart hart, UserMemory memory) {
    this.hart = hart;
    this.memory = memory;
  }

  public long sigaltstack(long address, long oldAddress) {
    int state = setting.bytes == 0 ? SS_DISABLE : (isInUse() ? SS_ONSTACK : 0);
    Setting old =
        new Setting(setting.bottom, state | (setting.flags & SS_AUTODISARM), setting.bytes);
    if (address != 0) {
      Setting wanted = read(address);
      Errno refusal = refusalOf(wanted);
      if (refusal != null) {
        throw refusal.exception();
      }
      change(wanted);
    }
    if (oldAddress != 0) {
      write(oldAddress, old);
    }
    return 0;
  }

  /** Returns where a handler's frame goes. One that would overflow this stack fails. */
  long frameAddress(int frameBytes, boolean isAskedFor) {
    long pointer = hart.register(Register.SP);
    Errno.EFAULT.throwIf(isInUse() && !holds(pointer - frameBytes));
    boolean switches = isAskedFor && setting.bytes != 0 && !isInUse();
    return ((switches ? setting.bottom + setting.bytes : pointer) - frameBytes) & -16;
  }

  /** Writes the setting to the frame of a handler that is being entered. */
  void writeToFrame(long address) {
    write(address, setting);
    if (setting.disarms()) {
      setting = Setting.DISABLED;
    }
  }

  /** Takes the setting from the frame of a handler that has returned, unless it is refused. */
  void readFromFrame(long address) {
    Setting saved = read(address);
    if (refusalOf(saved) == null) {
      change(saved);
    }
  }

  private @Nullable Errno refusalOf(Setting wanted) {
    if (isInUse()) {
      return Errno.EPERM;
    } else if (wanted.mode() > SS_DISABLE) {
      return Errno.EINVAL;
    }
    boolean isTooSmall = Long.compareUnsigned(wanted.bytes, MINSIGSTKSZ) < 0;
    return wanted.mode() != SS_DISABLE && isTooSmall ? Errno.ENOMEM : null;
  }

  private void change(Setting wanted) {
    setting = wanted.mode() == SS_DISABLE ? new Setting(0, wanted.flags, 0) : wanted;
  }

  private Setting read(long address) {
    return new Setting(
        memory.readLong(address), memory.readInt(address + 8), memory.readLong(address + 16));
  }

  private void write(long address, Setting value) {
    memory.writeLongs(address, value.bottom, Integer.toUnsignedLong(value.flags), value.bytes);
  }

  private boolean isInUse() {
    return !setting.disarms() && holds(hart.register(Register.SP));
  }

  private boolean holds(long pointer) {
    long height = pointer - setting.bottom;
    return height > 0 && height <= setting.bytes;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeLong(setting.bottom);
    out.writeInt(setting.flags);
    out.writeLong(setting.bytes);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    setting = new Setting(in.readLong(), in.readInt(), in.readLong());
  }
}
