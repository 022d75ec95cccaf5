package dev.corelocal.engine.internal.program;

import dev.corelocal.runtime.CallTarget;
import dev.corelocal.runtime.Continuation;
import dev.corelocal.runtime.Coroutine;
import dev.corelocal.runtime.process.UncaughtExceptions;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/** A {@code main} method, with the object that it is called on. It belongs to one core. */
public final class MainEntryPoint implements EntryPoint {
  private final MethodHandle main;
  private final long methodId;
  private @Nullable Object receiver;

  /** Takes a handle whose one parameter is the receiver, which a static method ignores. */
  public MainEntryPoint(MethodHandle main, long methodId) {
    this.main = main;
    this.methodId = methodId;
  }

  /** Returns what has to run before this: a handle that makes the receiver, or gives null. */
  public EntryPoint preparedBy(MethodHandle preparation) {
    return new EntryPoint() {
      @Override
      public long methodId() {
        return CallTarget.NONE;
      }

      @Override
      public @Nullable Object proceed(@Nullable Continuation rest, Coroutine coroutine)
          throws Throwable {
        try {
          receiver = preparation.invoke();
          return null;
        } catch (Throwable thrown) {
          UncaughtExceptions.handle(thrown);
          throw thrown;
        }
      }
    };
  }

  @Override
  public long methodId() {
    return methodId;
  }

  @Override
  public @Nullable Object proceed(@Nullable Continuation rest, Coroutine coroutine)
      throws Throwable {
    try {
      // Both on one line, or a printed trace would show whether the host had suspended the core.
      return rest == null ? main.invoke(receiver) : rest.resume(coroutine);
    } catch (Throwable thrown) {
      UncaughtExceptions.handle(thrown);
      throw thrown;
    }
  }
}
