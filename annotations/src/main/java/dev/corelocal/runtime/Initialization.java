package dev.corelocal.runtime;

import org.jspecify.annotations.Nullable;

/** The initialisation of one class on one core, by the rules of section 5.5 of the JVM's spec. */
final class Initialization {
  final Object holder;

  private final String className;
  private final @Nullable Initializer initializer;

  private @Nullable Thread runner;
  private boolean ended;
  private @Nullable Throwable failure;

  Initialization(String className, Object holder, @Nullable Initializer initializer) {
    this.className = className;
    this.holder = holder;
    this.initializer = initializer;
  }

  /** Returns the holder, which is half filled only for the thread that is filling it. */
  Object complete(CoreContext context, Slot slot) {
    if (!claim()) {
      return holder;
    }
    boolean wasBuildingForChip = context.buildForChip(false);
    try {
      if (initializer != null) {
        initializer.run(context);
      }
    } catch (Throwable thrown) {
      end(thrown);
      throw thrown instanceof Error ? (Error) thrown : new ExceptionInInitializerError(thrown);
    } finally {
      context.buildForChip(wasBuildingForChip);
    }
    context.publish(slot, holder);
    end(null);
    return holder;
  }

  /** Waits for any other thread that is at it, and returns whether the work falls to the caller. */
  private synchronized boolean claim() {
    boolean interrupted = false;
    while (runner != null && runner != Thread.currentThread()) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure != null) {
      NoClassDefFoundError error =
          new NoClassDefFoundError("Could not initialize class " + className);
      error.initCause(new ExceptionInInitializerError(failure));
      throw error;
    }
    if (ended || runner != null) {
      return false;
    }
    runner = Thread.currentThread();
    return true;
  }

  private synchronized void end(@Nullable Throwable thrown) {
    failure = thrown;
    ended = true;
    runner = null;
    notifyAll();
  }
}
