package dev.corelocal.runtime;

import org.jspecify.annotations.Nullable;

/**
 * What a {@link ContextThread} has in its fields, for a thread of any other class, such as an
 * executor's. Finding it by the thread's id is several times faster than a {@link ThreadLocal}.
 *
 * <p>The table is only a cache. A thread trusts no entry but its own, which it alone creates, so
 * there is no need of a lock.
 */
final class ThreadBinding {
  private static final int TABLE_SIZE = 1024;
  private static final @Nullable ThreadBinding[] TABLE = new ThreadBinding[TABLE_SIZE];
  private static final Object[] NO_HOLDERS = {};

  private final Thread thread;
  private final CoreContext context;
  private final Object[] holders;

  private ThreadBinding(Thread thread, CoreContext context) {
    this.thread = thread;
    this.context = context;
    this.holders = context.holders;
  }

  private static int indexOf(Thread thread) {
    return (int) thread.getId() & (TABLE_SIZE - 1);
  }

  /** Returns the holders that the calling thread is known to have. */
  static Object[] holdersOf(Thread caller) {
    ThreadBinding entry = TABLE[indexOf(caller)];
    return entry != null && entry.thread == caller ? entry.holders : NO_HOLDERS;
  }

  /** Returns the calling thread's context, if the table has it. */
  static @Nullable CoreContext contextOf(Thread caller) {
    ThreadBinding entry = TABLE[indexOf(caller)];
    return entry != null && entry.thread == caller ? entry.context : null;
  }

  /** Enters the calling thread, unless a live one has its place. */
  static void update(Thread caller, CoreContext context) {
    ThreadBinding entry = TABLE[indexOf(caller)];
    if (entry == null || !entry.thread.isAlive()) {
      dropEndedThreads();
    } else if (entry.thread != caller
        || (entry.context == context && entry.holders == context.holders)) {
      return;
    }
    TABLE[indexOf(caller)] = new ThreadBinding(caller, context);
  }

  /** Follows a change of the calling thread's context. */
  static void rebind(Thread caller, CoreContext context) {
    if (contextOf(caller) != null) {
      update(caller, context);
    }
  }

  /** Their entries would keep the state of ended cores alive. */
  private static void dropEndedThreads() {
    for (int index = 0; index < TABLE_SIZE; index++) {
      ThreadBinding entry = TABLE[index];
      if (entry != null && !entry.thread.isAlive()) {
        TABLE[index] = null;
      }
    }
  }
}
