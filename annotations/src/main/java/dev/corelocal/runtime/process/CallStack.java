package dev.corelocal.runtime.process;

import dev.corelocal.runtime.Initializer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The calls that led into this package. It is cheap to make, and is decoded when asked. */
final class CallStack {
  /** The classes through which a call only passes on its way here. */
  private static final Pattern PASSED_THROUGH =
      Pattern.compile(
          "dev\\.corelocal\\.runtime\\..*|java\\.util\\.(Properties|Hashtable)"
              + "|java\\.lang\\.(System|Integer|Long|Boolean)|java\\.security\\.AccessController"
              + "|sun\\.security\\.action\\..*");

  private final Throwable trace = new Throwable();
  private final @Nullable ClassLoader loader = Thread.currentThread().getContextClassLoader();

  /** Whether the innermost initialiser on the stack is one that runs once for all cores. */
  boolean isInSharedInitializer() {
    for (StackTraceElement frame : trace.getStackTrace()) {
      if (frame.getMethodName().startsWith(Initializer.EACH_CORE)) {
        return false;
      }
      if (frame.getMethodName().equals("<clinit>")) {
        return true;
      }
    }
    return false;
  }

  /** Returns a caller's frame, or the outermost if there are fewer. The direct one has depth 0. */
  StackTraceElement caller(int depth) {
    StackTraceElement[] all = trace.getStackTrace();
    List<StackTraceElement> callers =
        Arrays.stream(all)
            .filter(frame -> !PASSED_THROUGH.matcher(frame.getClassName()).matches())
            .collect(Collectors.toList());
    return depth < callers.size() ? callers.get(depth) : all[all.length - 1];
  }

  /** Returns the folder or jar of a caller's class. */
  ClassPathEntry entryOf(int depth) {
    return entryOf(caller(depth).getClassName());
  }

  /** Returns the folder or jar of a class, as the callers see it. */
  ClassPathEntry entryOf(String className) {
    return ClassPathEntry.of(
        className, loader == null ? ClassLoader.getSystemClassLoader() : loader);
  }

  /** Returns a caller as a stack trace shows it, but for its loader and its module. */
  String place(int depth) {
    StackTraceElement frame = caller(depth);
    String method = frame.getMethodName();
    return new StackTraceElement(
            frame.getClassName(),
            method.startsWith(Initializer.EACH_CORE) ? "<clinit>" : method,
            frame.getFileName(),
            frame.getLineNumber())
        .toString();
  }
}
