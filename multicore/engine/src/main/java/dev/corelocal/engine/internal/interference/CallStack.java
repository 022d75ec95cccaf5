package dev.corelocal.engine.internal.interference;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A thread's frames, innermost first, told apart by whose code they run. */
record CallStack(List<StackTraceElement> frames) {
  private static final Pattern JDK_MODULE = Pattern.compile("(java|jdk)\\..*");
  private static final Pattern CORELOCAL =
      Pattern.compile("dev\\.corelocal\\.(runtime|engine\\.(internal|spi))\\..*|.*\\$\\$Lambda.*");

  static boolean isJdks(StackTraceElement frame) {
    return frame.getModuleName() != null && JDK_MODULE.matcher(frame.getModuleName()).matches();
  }

  private static boolean isUsers(StackTraceElement frame) {
    return !isJdks(frame) && !CORELOCAL.matcher(frame.getClassName()).matches();
  }

  Stream<StackTraceElement> userFrames() {
    return frames.stream().filter(CallStack::isUsers);
  }

  /** Returns the innermost frame outside the JDK. */
  Optional<StackTraceElement> caller() {
    return frames.stream().filter(frame -> !isJdks(frame)).findFirst();
  }

  /** Returns the frame of the JDK that {@link #caller} has called. */
  Optional<StackTraceElement> callee() {
    return frames.stream().takeWhile(CallStack::isJdks).reduce((inner, outer) -> outer);
  }

  /** Returns the innermost line of the user's code. The gate comes before a method's first. */
  Optional<String> place() {
    return userFrames()
        .filter(frame -> frame.getLineNumber() > 0)
        .findFirst()
        .or(() -> userFrames().findFirst())
        .map(CallStack::describe);
  }

  boolean runs(String methodName) {
    return frames.stream().anyMatch(frame -> frame.getMethodName().equals(methodName));
  }

  boolean initializes(String className) {
    return frames.stream()
        .anyMatch(
            frame ->
                frame.getMethodName().equals("<clinit>") && frame.getClassName().equals(className));
  }

  /** Leaves out the module and the loader, and calls a per-core initialiser by its usual name. */
  static String describe(StackTraceElement frame) {
    String method = frame.getMethodName();
    return new StackTraceElement(
            frame.getClassName(),
            method.startsWith("corelocal$") ? "<clinit>" : method,
            frame.getFileName(),
            frame.getLineNumber())
        .toString();
  }
}
