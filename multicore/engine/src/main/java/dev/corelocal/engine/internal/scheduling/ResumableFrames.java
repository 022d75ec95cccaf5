package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.runtime.Continuation;
import dev.corelocal.runtime.Coroutine;
import dev.corelocal.runtime.Holder;
import java.lang.StackWalker.StackFrame;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which methods the weaver has made resumable, and which frame of a stack is not. */
public final class ResumableFrames {
  private static final String COVERAGE_AGENT = "org/jacoco/agent/rt/RT.class";

  private static final ClassValue<Set<String>> RESUMABLE_NAMES =
      new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
          return declaredMethods(type)
              .filter(Continuation::isImplementedBy)
              .map(method -> method instanceof Method ? method.getName() : "<init>")
              .collect(Collectors.toSet());
        }
      };

  private static final ClassValue<Boolean> IS_UNDER_COVERAGE =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return declaredMethods(type).anyMatch(method -> method.getName().startsWith("$jacoco"))
              || ClassLoader.getSystemResource(COVERAGE_AGENT) != null;
        }
      };

  private ResumableFrames() {}

  private static Stream<Executable> declaredMethods(Class<?> type) {
    try {
      return Stream.concat(
          Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getDeclaredConstructors()));
    } catch (LinkageError aSignatureNamesAMissingClass) {
      return Stream.empty();
    }
  }

  /** Whether a class declares or inherits a resumable method of this name. */
  public static boolean has(Class<?> type, String methodName) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .anyMatch(owner -> RESUMABLE_NAMES.get(owner).contains(methodName));
  }

  /**
   * Whether JaCoCo measures the program that starts in a class. It leaves the methods that resume
   * others out of its reports, so no line may run in those alone.
   */
  public static boolean isUnderCoverage(Class<?> entry) {
    return IS_UNDER_COVERAGE.get(entry.getNestHost());
  }

  /** Describes the outermost frame of the calling core that cannot leave its thread. */
  static String pinningFrame() {
    List<StackFrame> frames =
        new ArrayList<>(
            StackWalker.getInstance(
                    Set.of(
                        StackWalker.Option.RETAIN_CLASS_REFERENCE,
                        StackWalker.Option.SHOW_REFLECT_FRAMES))
                .walk(Stream::toList));
    Collections.reverse(frames);
    boolean isOnCarrier =
        frames.stream().anyMatch(frame -> frame.getDeclaringClass() == CarrierThreads.class);
    frames.removeIf(ResumableFrames::belongsToNoSimulator);
    if (!isOnCarrier) {
      return frames.stream()
              .filter(frame -> frame.getDeclaringClass().getClassLoader() != null)
              .findFirst()
              .map(frame -> describe(frame.toStackTraceElement()))
              .orElse("the JDK")
          + " runs on a thread that the core started";
    }
    return frames.stream()
        .filter(
            frame ->
                !RESUMABLE_NAMES.get(frame.getDeclaringClass()).contains(frame.getMethodName()))
        .findFirst()
        .map(frame -> describe(frame.toStackTraceElement()))
        .or(ResumableFrames::frameWithMonitor)
        .orElse(frames.isEmpty() ? "the engine" : describe(frames.get(0).toStackTraceElement()));
  }

  private static boolean belongsToNoSimulator(StackFrame frame) {
    Class<?> type = frame.getDeclaringClass();
    return type == Thread.class
        || type.getPackage() == Coroutine.class.getPackage()
        || Objects.equals(
            type.getProtectionDomain().getCodeSource(),
            ResumableFrames.class.getProtectionDomain().getCodeSource())
        || type.getName().startsWith(Holder.PREFIX);
  }

  private static Optional<String> frameWithMonitor() {
    long[] self = {Thread.currentThread().getId()};
    return Arrays.stream(
            ManagementFactory.getThreadMXBean()
                .getThreadInfo(self, true, false)[0]
                .getLockedMonitors())
        .filter(monitor -> !monitor.getClassName().equals(HandOverLog.class.getName()))
        .max(Comparator.comparingInt(MonitorInfo::getLockedStackDepth))
        .map(monitor -> describe(monitor.getLockedStackFrame()) + " holds a monitor");
  }

  /** Leaves out the module and the loader, and calls a per-core initialiser by its usual name. */
  private static String describe(StackTraceElement frame) {
    String method = frame.getMethodName();
    return new StackTraceElement(
            frame.getClassName(),
            method.startsWith("corelocal$") ? "<clinit>" : method,
            frame.getFileName(),
            frame.getLineNumber())
        .toString();
  }
}
