package dev.corelocal.uniproc.internal.linux.signals;

import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A signal on its way to a thread or a process.
 *
 * @param error its {@code si_errno}
 * @param code its {@code si_code}
 * @param detail its {@code si_addr}, the sender's process and user, or a timer's id and overruns
 * @param value its {@code si_value}
 * @param description what the user is told if it kills the process
 */
public record Signal(int number, int error, int code, long detail, long value, String description)
    implements QueuedSignal {
  static final String KIND = "signal";

  public static final int SIGILL = 4;
  public static final int SIGTRAP = 5;
  public static final int SIGABRT = 6;
  public static final int SIGBUS = 7;
  public static final int SIGFPE = 8;
  public static final int SIGKILL = 9;
  public static final int SIGSEGV = 11;
  public static final int SIGPIPE = 13;
  public static final int SIGALRM = 14;
  public static final int SIGCHLD = 17;
  public static final int SIGCONT = 18;
  public static final int SIGSTOP = 19;
  public static final int SIGTTOU = 22;
  public static final int SIGURG = 23;
  public static final int SIGVTALRM = 26;
  public static final int SIGPROF = 27;
  public static final int SIGWINCH = 28;
  public static final int SIGSYS = 31;
  public static final int FIRST_REAL_TIME = 32;
  public static final int LAST = 64;

  public static final int SI_USER = 0;
  public static final int SI_KERNEL = 0x80;
  public static final int SI_TIMER = -2;
  public static final int SI_TKILL = -6;

  static final int INFO_BYTES = 128;

  /** Creates the signal of a fault at an address. */
  public Signal(int number, int code, long address, String description) {
    this(number, 0, code, address, 0, description);
  }

  /** Returns a signal that the process sends to itself. */
  public static Signal sent(int number, int code) {
    long sender = (long) Identity.USER << 32 | Identity.PROCESS;
    return new Signal(number, 0, code, sender, 0, describe(number));
  }

  /** Returns a signal that has no sender. */
  public static Signal fromKernel(int number) {
    return new Signal(number, 0, SI_KERNEL, 0, 0, describe(number));
  }

  /** Reads a {@code siginfo_t} that the sender has filled in. */
  public static Signal read(int number, UserMemory memory, long address) {
    return new Signal(
        number,
        memory.readInt(address + 4),
        memory.readInt(address + 8),
        memory.readLong(address + 16),
        memory.readLong(address + 24),
        describe(number));
  }

  static String describe(int number) {
    return switch (number) {
      case SIGABRT -> "aborted";
      case SIGPIPE -> "broken pipe";
      case SIGALRM -> "alarm clock";
      default -> "killed by signal " + number;
    };
  }

  @Override
  public Signal take() {
    return this;
  }

  /** Returns its {@code siginfo_t}. */
  public ByteBuffer toInfo() {
    ByteBuffer info = UserMemory.structure(INFO_BYTES).putInt(0, number).putInt(4, error);
    return info.putInt(8, code).putLong(16, detail).putLong(24, value);
  }

  public static String hex(long value) {
    return "0x" + Long.toHexString(value);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeInt(number);
    out.writeInt(error);
    out.writeInt(code);
    out.writeLong(detail);
    out.writeLong(value);
    out.writeString(description);
  }

  static Signal recreate(StateReader in) throws IOException {
    return new Signal(
        in.readInt(1, LAST),
        in.readInt(),
        in.readInt(),
        in.readLong(),
        in.readLong(),
        in.readString());
  }
}
