package dev.corelocal.runtime;

import dev.corelocal.runtime.internal.ProgramCheck;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Refuses a program whose cores would silently share state, because some of it is not woven, or was
 * woven against another build of what it uses. Thread-safe.
 *
 * <p>It reads the class files that a class names, and those that they name, and loads none of them.
 */
public final class WeaveCheck {
  /** The name of the attribute that the weaver adds to each class that it changes. */
  public static final String ATTRIBUTE = "dev.corelocal.Woven";

  /** How to mend a class that the weaver never saw. */
  public static final String HOW_TO_WEAVE =
      "Compile it with -processorpath \"$(corelocal classpath)\" (on JDK 23 and later a processor"
          + " on the class path also needs -proc:full), and without -Acorelocal.enabled=false.";

  /** A check takes milliseconds, which is longer than a small simulation. */
  private static final ClassValue<List<String>> PROBLEMS =
      new ClassValue<List<String>>() {
        @Override
        protected List<String> computeValue(Class<?> root) {
          return checkOf(loaderOf(root)).problems(root);
        }
      };

  /** A suite of tests has many roots, which lead to the same libraries. */
  private static final Map<ClassLoader, SoftReference<ProgramCheck>> CHECKS = new WeakHashMap<>();

  private WeaveCheck() {}

  /**
   * Checks the program that starts at a class.
   *
   * @throws IllegalStateException with one line for each of the {@link #problems}
   */
  public static void verify(Class<?> root) {
    List<String> problems = PROBLEMS.get(root);
    if (!problems.isEmpty()) {
      throw new IllegalStateException(String.join("\n", problems));
    }
  }

  /** Returns a message, with the fix, for each unwoven or stale class that a class leads to. */
  public static List<String> problems(Class<?> root) {
    return new ProgramCheck(loaderOf(root), HOW_TO_WEAVE).problems(root);
  }

  private static synchronized ProgramCheck checkOf(ClassLoader loader) {
    SoftReference<ProgramCheck> known = CHECKS.get(loader);
    ProgramCheck check = known == null ? null : known.get();
    if (check == null) {
      check = new ProgramCheck(loader, HOW_TO_WEAVE);
      CHECKS.put(loader, new SoftReference<>(check));
    }
    return check;
  }

  private static ClassLoader loaderOf(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null ? ClassLoader.getSystemClassLoader() : loader;
  }
}
