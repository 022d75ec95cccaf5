package dev.corelocal.runtime;

import org.jspecify.annotations.Nullable;

/**
 * A thread that runs cores, and reaches their statics several times faster than through a {@link
 * ThreadLocal}. Only the thread itself may call {@link #bind}.
 */
public final class CoreThread extends ContextThread {
  /** Creates a thread that starts in its creator's context. */
  public CoreThread(Runnable task, String name, long stackSizeBytes) {
    this(null, task, name, stackSizeBytes);
  }

  /** Creates a thread in a group, or in its creator's if that is null. */
  public CoreThread(@Nullable ThreadGroup group, Runnable task, String name, long stackSizeBytes) {
    super(group, task, name, stackSizeBytes);
  }

  /**
   * Returns the calling thread's holder in a slot, or null if {@link Slot#holder} has to find it.
   * Stays under the 35 bytes that the JIT inlines at any call site.
   */
  public static @Nullable Object holder(int slot) {
    Object[] holders = callersHolders();
    return slot < holders.length ? holders[slot] : null;
  }

  private static Object[] callersHolders() {
    Thread thread = Thread.currentThread();
    return thread instanceof ContextThread
        ? ((ContextThread) thread).holders
        : ThreadBinding.holdersOf(thread);
  }

  /** Brings the calling thread's copy of its context's holders up to date. */
  static void refresh(CoreContext context) {
    Thread thread = Thread.currentThread();
    if (thread instanceof ContextThread) {
      ((ContextThread) thread).setContext(context);
    } else if (!CommonPoolGuard.isInCommonPool(thread)) {
      context.hasOtherThreads = true;
      ThreadBinding.update(thread, context);
    }
  }

  /** Makes this thread act for {@code context}. No woven method may be on its stack. */
  public void bind(CoreContext context) {
    setContext(context);
  }

  @Override
  public void run() {
    CoreContext.bequeath();
    CommonPoolGuard.arm();
    super.run();
  }
}
