package dev.corelocal.uniproc.internal.linux.ipc;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.threads.FutexWait;
import dev.corelocal.uniproc.internal.linux.threads.OwnedFutexes;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.linux.threads.WaitQueues;
import dev.corelocal.uniproc.internal.linux.time.Clock;
import dev.corelocal.uniproc.internal.linux.time.Clocks;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Serves {@code futex}. With one process there is no difference between private and shared ones.
 */
public final class FutexCalls implements CallGroup {
  private static final int FUTEX_WAIT = 0;
  private static final int FUTEX_WAKE = 1;
  private static final int FUTEX_REQUEUE = 3;
  private static final int FUTEX_CMP_REQUEUE = 4;
  private static final int FUTEX_WAKE_OP = 5;
  private static final int FUTEX_LOCK_PI = 6;
  private static final int FUTEX_UNLOCK_PI = 7;
  private static final int FUTEX_TRYLOCK_PI = 8;
  private static final int FUTEX_WAIT_BITSET = 9;
  private static final int FUTEX_WAKE_BITSET = 10;
  private static final int FUTEX_WAIT_REQUEUE_PI = 11;
  private static final int FUTEX_CMP_REQUEUE_PI = 12;
  private static final int FUTEX_LOCK_PI2 = 13;
  private static final int FUTEX_PRIVATE_FLAG = 0x80;
  private static final int FUTEX_CLOCK_REALTIME = 0x100;
  private static final Set<Integer> CHOOSE_CLOCK =
      Set.of(FUTEX_WAIT, FUTEX_WAIT_BITSET, FUTEX_WAIT_REQUEUE_PI, FUTEX_LOCK_PI2);

  private final UserMemory memory;
  private final Clocks clocks;
  private final WaitQueues waits;
  private final OwnedFutexes locks;

  public FutexCalls(UserMemory memory, Clocks clocks, ThreadTable threads, WaitQueues waits) {
    this.memory = memory;
    this.clocks = clocks;
    this.waits = waits;
    locks = new OwnedFutexes(memory, threads, waits);
  }

  /** The last three arguments mean something else in each operation, as in Linux. */
  @Override
  public long serve(SystemCall call) {
    if (!call.name().equals("futex")) {
      return call.decline();
    }
    int command = call.integer(1) & ~(FUTEX_PRIVATE_FLAG | FUTEX_CLOCK_REALTIME);
    boolean isRealTime = (call.integer(1) & FUTEX_CLOCK_REALTIME) != 0;
    Errno.ENOSYS.throwIf(isRealTime && !CHOOSE_CLOCK.contains(command));
    Clock clock = isRealTime || command == FUTEX_LOCK_PI ? Clock.REALTIME : Clock.MONOTONIC;
    long futex = checked(call.word(0));
    int value = call.integer(2);
    return switch (command) {
      case FUTEX_WAIT ->
          await(futex, value, FutexWait.ANY_BITS, clocks.deadlineAfter(call.word(3)));
      case FUTEX_WAIT_BITSET ->
          await(futex, value, call.integer(5), clocks.deadlineAt(clock, call.word(3)));
      case FUTEX_WAKE -> wake(futex, value, FutexWait.ANY_BITS);
      case FUTEX_WAKE_BITSET -> wake(futex, value, call.integer(5));
      case FUTEX_REQUEUE, FUTEX_CMP_REQUEUE -> {
        long target = checked(call.word(4));
        Errno.EINVAL.throwIf(value < 0 || call.integer(3) < 0);
        Errno.EAGAIN.throwIf(
            command == FUTEX_CMP_REQUEUE && memory.readInt(futex) != call.integer(5));
        yield (long) waits.wake(futex, value, FutexWait.ANY_BITS)
            + waits.move(futex, call.integer(3), target);
      }
      case FUTEX_WAKE_OP ->
          wakeOp(
              futex,
              value,
              checked(call.word(4)),
              call.integer(3),
              new WakeOperation(call.integer(5)));
      case FUTEX_TRYLOCK_PI -> locks.tryLock(futex) ? 0 : Errno.EAGAIN.result();
      case FUTEX_LOCK_PI, FUTEX_LOCK_PI2 -> lock(futex, clocks.deadlineAt(clock, call.word(3)));
      case FUTEX_UNLOCK_PI -> locks.unlock(futex);
      case FUTEX_WAIT_REQUEUE_PI -> throw Errno.ENOSYS.unmodelled("FUTEX_WAIT_REQUEUE_PI");
      case FUTEX_CMP_REQUEUE_PI -> throw Errno.ENOSYS.unmodelled("FUTEX_CMP_REQUEUE_PI");
      default -> Errno.ENOSYS.result();
    };
  }

  private long await(long futex, int expected, int bits, @Nullable Duration deadline) {
    Errno.EINVAL.throwIf(bits == 0);
    Errno.EAGAIN.throwIf(memory.readInt(futex) != expected);
    return waits.block(new FutexWait(futex, bits, /* isForLock= */ false, deadline));
  }

  /** Linux looks at the limit only after it has woken a thread. */
  private long wake(long futex, int most, int bits) {
    Errno.EINVAL.throwIf(bits == 0);
    return waits.wake(futex, Math.max(most, 1), bits);
  }

  private long wakeOp(
      long futex, int most, long second, int mostOfSecond, WakeOperation operation) {
    int old = memory.readInt(second);
    memory.writeInt(second, operation.apply(old));
    boolean wakesSecond = operation.wakesAt(old);
    long woken = wake(futex, most, FutexWait.ANY_BITS);
    return woken + (wakesSecond ? wake(second, mostOfSecond, FutexWait.ANY_BITS) : 0);
  }

  private long lock(long futex, @Nullable Duration deadline) {
    return locks.tryLock(futex)
        ? 0
        : waits.block(new FutexWait(futex, FutexWait.ANY_BITS, /* isForLock= */ true, deadline));
  }

  private static long checked(long futex) {
    Errno.EINVAL.throwIf(futex % Integer.BYTES != 0);
    Errno.EFAULT.throwIf(futex < 0);
    return futex;
  }
}
