package dev.corelocal.runtime;

import java.lang.reflect.Executable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The rest of one suspended call. Only the thread that has mounted its coroutine may resume it. */
@FunctionalInterface
public interface Continuation {
  /**
   * Pops what the call saved, and goes on with it. It may suspend again.
   *
   * @return the call's result, boxed, which is of no use if the coroutine is unwinding
   */
  @Nullable Object resume(Coroutine coroutine) throws Throwable;

  /**
   * Whether the weaver made a method or a constructor, to resume another that has the same name.
   */
  static boolean isImplementedBy(Executable method) {
    return method.isSynthetic()
        && Arrays.asList(method.getParameterTypes()).contains(Coroutine.class);
  }
}
