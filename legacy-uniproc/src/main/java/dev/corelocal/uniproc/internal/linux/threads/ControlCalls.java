package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.signals.Signal;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;

/** Serves {@code prctl}, whose settings are kept for the guest to read back. */
public final class ControlCalls implements CallGroup {
  private static final int PR_SET_PDEATHSIG = 1;
  private static final int PR_GET_PDEATHSIG = 2;
  private static final int PR_GET_DUMPABLE = 3;
  private static final int PR_SET_DUMPABLE = 4;
  private static final int PR_SET_NAME = 15;
  private static final int PR_GET_NAME = 16;
  private static final int PR_SET_TIMERSLACK = 29;
  private static final int PR_GET_TIMERSLACK = 30;
  private static final int PR_SET_NO_NEW_PRIVS = 38;
  private static final int PR_GET_NO_NEW_PRIVS = 39;
  private static final int PR_GET_TID_ADDRESS = 40;
  private static final int PR_SET_THP_DISABLE = 41;
  private static final int PR_GET_THP_DISABLE = 42;

  /**
   * Higher options are newer than Linux 6.1, or are like PR_SET_VMA, which kernels may leave out.
   */
  private static final int LAST_OPTION = 64;

  private final UserMemory memory;
  private final ThreadTable threads;
  private boolean isDumpable = true;
  private boolean hasDisabledHugePages;

  public ControlCalls(UserMemory memory, ThreadTable threads) {
    this.memory = memory;
    this.threads = threads;
  }

  @Override
  public long serve(SystemCall call) {
    if (!call.name().equals("prctl")) {
      return call.decline();
    }
    ThreadAttributes attributes = threads.current().attributes;
    return switch (call.integer(0)) {
      case PR_GET_DUMPABLE -> isDumpable ? 1 : 0;
      case PR_GET_TIMERSLACK -> attributes.timerSlackNanos;
      case PR_GET_NO_NEW_PRIVS -> flag(call, attributes.hasNoNewPrivileges);
      case PR_GET_THP_DISABLE -> flag(call, hasDisabledHugePages);
      default -> {
        perform(call, attributes);
        yield 0;
      }
    };
  }

  private void perform(SystemCall call, ThreadAttributes attributes) {
    int option = call.integer(0);
    long argument = call.word(1);
    switch (option) {
      case PR_SET_PDEATHSIG -> {
        Errno.EINVAL.throwIf(argument < 0 || argument > Signal.LAST);
        attributes.parentDeathSignal = (int) argument;
      }
      case PR_GET_PDEATHSIG -> memory.writeInt(argument, attributes.parentDeathSignal);
      case PR_SET_DUMPABLE -> {
        Errno.EINVAL.throwIf(argument != 0 && argument != 1);
        isDumpable = argument == 1;
      }
      case PR_SET_NAME -> attributes.name = readName(argument);
      case PR_GET_NAME -> writeName(argument, attributes.name);
      case PR_SET_TIMERSLACK ->
          attributes.timerSlackNanos =
              argument > 0 ? argument : ThreadAttributes.DEFAULT_TIMER_SLACK_NANOS;
      case PR_SET_NO_NEW_PRIVS -> {
        Errno.EINVAL.throwIf(argument != 1 || hasFurtherArguments(call));
        attributes.hasNoNewPrivileges = true;
      }
      case PR_GET_TID_ADDRESS -> memory.writeLongs(argument, threads.current().exitAddress);
      case PR_SET_THP_DISABLE -> {
        Errno.EINVAL.throwIf(hasFurtherArguments(call));
        hasDisabledHugePages = argument != 0;
      }
      default -> {
        Errno.EINVAL.throwIf(option < 1 || option > LAST_OPTION);
        throw Errno.EINVAL.unmodelled("option " + option);
      }
    }
  }

  private static long flag(SystemCall call, boolean value) {
    Errno.EINVAL.throwIf(call.word(1) != 0 || hasFurtherArguments(call));
    return value ? 1 : 0;
  }

  private static boolean hasFurtherArguments(SystemCall call) {
    return (call.word(2) | call.word(3) | call.word(4)) != 0;
  }

  private String readName(long address) {
    StringBuilder name = new StringBuilder();
    while (name.length() < ThreadAttributes.LONGEST_NAME) {
      int next = Byte.toUnsignedInt(memory.read(address + name.length(), 1)[0]);
      if (next == 0) {
        break;
      }
      name.append((char) next);
    }
    return name.toString();
  }

  private void writeName(long address, String name) {
    byte[] bytes = new byte[ThreadAttributes.LONGEST_NAME + 1];
    for (int i = 0; i < name.length(); i++) {
      bytes[i] = (byte) name.charAt(i);
    }
    memory.write(address, bytes);
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeBoolean(isDumpable);
    out.writeBoolean(hasDisabledHugePages);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    isDumpable = in.readBoolean();
    hasDisabledHugePages = in.readBoolean();
  }
}
