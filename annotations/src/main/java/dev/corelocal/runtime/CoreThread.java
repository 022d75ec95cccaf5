package dev.corelocal.runtime;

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
    super(null, task, name, stackSizeBytes);
  }

  /** Makes this thread act for {@code context}. No woven method may be on its stack. */
  public void bind(CoreContext context) {
    this.context = context;
    this.holders = context.holders;
  }

  @Override
  public void run() {
    CoreContext.bequeath();
    super.run();
  }
}
