package dev.corelocal.uniproc.internal.linux.threads;

import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.isa.Register;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.SystemCallNames;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.signals.Signal;
import java.util.Collection;
import java.util.StringJoiner;

/** Says who waits on what, when no thread can ever go on. */
public final class Deadlock {
  private static final int MOST_NAMED = 16;

  /** Where glibc's mutex keeps the id of its owner. */
  private static final int OWNER_OFFSET = 8;

  private Deadlock() {}

  public static String describe(ThreadTable threads, UserMemory memory) {
    Collection<GuestThread> all = threads.all();
    if (all.size() == 1) {
      GuestThread only = all.iterator().next();
      return "deadlock: the only thread waits for ever in %s at pc %s"
          .formatted(callOf(only), Signal.hex(only.hart().pc()));
    }
    StringJoiner text = new StringJoiner("; ", "deadlock: every thread waits for ever: ", "");
    all.stream().limit(MOST_NAMED).forEach(it -> text.add(describe(it, threads, memory)));
    return text + (all.size() > MOST_NAMED ? "; and " + (all.size() - MOST_NAMED) + " more" : "");
  }

  private static String describe(GuestThread thread, ThreadTable threads, UserMemory memory) {
    String what =
        thread.wait instanceof FutexWait wait
            ? " on " + Signal.hex(wait.address()) + meaningOf(wait.address(), threads, memory)
            : "";
    return "thread %s in %s%s at pc %s"
        .formatted(thread.id(), callOf(thread), what, Signal.hex(thread.hart().pc()));
  }

  private static String callOf(GuestThread thread) {
    return requireNonNull(thread.wait)
        .describe(SystemCallNames.of(thread.hart().register(Register.A7)));
  }

  private static String meaningOf(long futex, ThreadTable threads, UserMemory memory) {
    for (GuestThread other : threads.all()) {
      if (other.exitAddress == futex) {
        return " (the end of thread " + other.id() + ")";
      }
    }
    try {
      int owner = memory.readInt(futex + OWNER_OFFSET);
      return threads.ids().contains(owner) ? " (a mutex that thread " + owner + " holds)" : "";
    } catch (ErrnoException unmapped) {
      return "";
    }
  }
}
