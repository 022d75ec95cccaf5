package dev.corelocal.runtime.process;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * The constants of the enums that have core-local state. The JVM makes each constant once, without
 * that state. Each core then runs its constructor on a throwaway object, which puts the constant in
 * the place of {@code this}. Thread-safe.
 */
public final class EnumConstants {
  private static final ClassValue<List<Enum<?>>> BY_ORDINAL =
      new ClassValue<List<Enum<?>>>() {
        @Override
        protected List<Enum<?>> computeValue(Class<?> type) {
          return new CopyOnWriteArrayList<>();
        }
      };

  private EnumConstants() {}

  /** Follows the making of each constant, in order. */
  public static void register(Enum<?> constant) {
    BY_ORDINAL.get(constant.getDeclaringClass()).add(constant);
  }

  /** Returns the constant that a throwaway object stands for. */
  @SuppressWarnings("EnumOrdinal") // It is only an index.
  public static Enum<?> constantOf(Enum<?> throwaway) {
    return BY_ORDINAL.get(throwaway.getDeclaringClass()).get(throwaway.ordinal());
  }
}
