package dev.corelocal.runtime;

import org.jspecify.annotations.Nullable;

/**
 * A thread that reaches core-local statics through a field, several times faster than through a
 * {@link ThreadLocal}. Only the thread itself may call {@link #bind}.
 */
public final class CoreThread extends Thread {
  CoreContext context = CoreContext.current();

  /** The context's holders, kept here to save a load on each access. */
  Object[] holders = context.holders;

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
    Thread thread = Thread.currentThread();
    if (thread instanceof CoreThread) {
      Object[] holders = ((CoreThread) thread).holders;
      if (slot < holders.length) {
        return holders[slot];
      }
    }
    return null;
  }

  /** Brings the calling thread's copy of the holders up to date. */
  static void refresh() {
    Thread thread = Thread.currentThread();
    if (thread instanceof CoreThread) {
      CoreThread core = (CoreThread) thread;
      core.holders = core.context.holders;
    }
  }

  /** Makes this thread act for {@code context}. No woven method may be on its stack. */
  public void bind(CoreContext context) {
    this.context = context;
    this.holders = context.holders;
  }

  @Override
  public void run() {
    CoreContext.bequeath();
    CommonPoolGuard.arm();
    super.run();
  }
}
