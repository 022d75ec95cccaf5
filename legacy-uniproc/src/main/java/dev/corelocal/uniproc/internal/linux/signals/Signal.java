package dev.corelocal.uniproc.internal.linux.signals;

import dev.corelocal.uniproc.internal.isa.Trap;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.StackLayout;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.spi.memory.Page;
import java.nio.ByteBuffer;

/**
 * A signal on its way to a process.
 *
 * @param code its {@code si_code}
 * @param detail its {@code si_addr}, or the sender's process and user
 * @param description what the user is told if it kills the process
 */
public record Signal(int number, int code, long detail, String description) {
  static final int SIGILL = 4;
  static final int SIGTRAP = 5;
  static final int SIGABRT = 6;
  static final int SIGBUS = 7;
  public static final int SIGKILL = 9;
  static final int SIGSEGV = 11;
  public static final int SIGPIPE = 13;
  static final int SIGSTOP = 19;
  static final int LAST = 64;
  static final int INFO_BYTES = 128;

  public static final int SI_USER = 0;
  public static final int SI_TKILL = -6;

  private static final long STACK_GUARD_BYTES = 1 << 20;

  /** Returns a signal that the process sends to itself. */
  static Signal sent(int number, int code) {
    String description =
        switch (number) {
          case SIGABRT -> "aborted";
          case SIGPIPE -> "broken pipe";
          default -> "killed by signal " + number;
        };
    return new Signal(number, code, (long) Identity.USER << 32 | Identity.PROCESS, description);
  }

  /** Returns the signal for a trap other than a system call. */
  public static Signal of(Trap trap, long pc, AddressSpace space) {
    String value = hex(trap.value());
    return switch (trap.cause()) {
      case BREAKPOINT -> new Signal(SIGTRAP, 1, pc, "breakpoint");
      case ILLEGAL_INSTRUCTION -> new Signal(SIGILL, 1, pc, "illegal instruction " + value);
      case MISALIGNED_ATOMIC ->
          new Signal(SIGBUS, 1, trap.value(), "bus error: misaligned atomic access to " + value);
      case FETCH_FAULT -> badAccess(trap, Page.EXECUTE, "fetch from ", space);
      case LOAD_FAULT -> badAccess(trap, Page.READ, "load from ", space);
      case STORE_FAULT -> badAccess(trap, Page.WRITE, "store to ", space);
      case STACK_OVERFLOW ->
          new Signal(SIGSEGV, 1, trap.value(), "segmentation fault: stack overflow");
      case SYSTEM_CALL -> throw new IllegalArgumentException("a system call is no signal");
    };
  }

  /** Returns its {@code siginfo_t}. */
  ByteBuffer toInfo() {
    return UserMemory.structure(INFO_BYTES).putInt(0, number).putInt(8, code).putLong(16, detail);
  }

  public static String hex(long value) {
    return "0x" + Long.toHexString(value);
  }

  private static Signal badAccess(Trap trap, int permission, String verb, AddressSpace space) {
    long address = trap.value();
    if ((space.permissionsAt(address) & permission) != 0) {
      address = Page.floor(address + trap.bytes() - 1);
    }
    int permissions = space.permissionsAt(address);
    boolean overflows =
        address < StackLayout.BOTTOM && address >= StackLayout.BOTTOM - STACK_GUARD_BYTES;
    return new Signal(
        SIGSEGV,
        permissions == AddressSpace.UNMAPPED ? 1 : 2,
        address,
        "segmentation fault: " + (overflows ? "stack overflow on " : "") + verb + hex(address));
  }
}
