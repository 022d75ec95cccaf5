package dev.corelocal.engine.internal.interference;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;

/** Samples all the other threads of the program at one moment. One thread may use it. */
final class ThreadSampler {
  /** A thread's entry in a dump, which is the only place where the JVM shows such a wait. */
  private static final Pattern AWAITS_CLASS =
      Pattern.compile(
          "(?m)^\".*\" #(\\d+) .*\\R(?:.+\\R){1,3}?.*waiting on the Class initialization monitor for (\\S+)");

  /** The JVM's own threads, which always seem busy. */
  private static final Pattern SERVICE =
      Pattern.compile(
          "Reference Handler|Finalizer|Signal Dispatcher|Notification Thread|Attach Listener"
              + "|Common-Cleaner|Cleaner-\\d+|DestroyJavaVM");

  private Map<Long, Long> cpuNanosBefore = Map.of();

  List<ThreadSample> sample() {
    List<Thread> threads = new ArrayList<>(Thread.getAllStackTraces().keySet());
    threads.remove(Thread.currentThread());
    threads.removeIf(thread -> SERVICE.matcher(thread.getName()).matches());
    ThreadMXBean jvm = ManagementFactory.getThreadMXBean();
    ThreadInfo[] infos =
        jvm.getThreadInfo(
            threads.stream().mapToLong(Thread::getId).toArray(),
            jvm.isObjectMonitorUsageSupported(),
            /* lockedSynchronizers= */ false);
    List<ThreadInfo> alive = Arrays.stream(infos).filter(Objects::nonNull).toList();
    Map<Long, String> awaitedClasses = mayAwaitAClass(jvm, alive) ? awaitedClasses() : Map.of();
    List<ThreadSample> samples = new ArrayList<>();
    for (int index = 0; index < infos.length; index++) {
      ThreadInfo info = infos[index];
      if (info != null) {
        samples.add(
            ThreadSample.of(threads.get(index), info, awaitedClasses.get(info.getThreadId())));
      }
    }
    return samples;
  }

  /** Such a thread counts as runnable, but takes no CPU time. A dump is too slow to try always. */
  private boolean mayAwaitAClass(ThreadMXBean jvm, List<ThreadInfo> threads) {
    Map<Long, Long> before = cpuNanosBefore;
    cpuNanosBefore = new HashMap<>();
    if (threads.stream()
        .noneMatch(thread -> new CallStack(List.of(thread.getStackTrace())).runs("<clinit>"))) {
      return false;
    }
    for (ThreadInfo thread : threads) {
      if (thread.getLockInfo() == null
          && !thread.isInNative()
          && thread.getThreadState() != Thread.State.TIMED_WAITING
          && new CallStack(List.of(thread.getStackTrace())).caller().isPresent()) {
        cpuNanosBefore.put(thread.getThreadId(), jvm.getThreadCpuTime(thread.getThreadId()));
      }
    }
    return cpuNanosBefore.entrySet().stream().anyMatch(before.entrySet()::contains);
  }

  private static Map<Long, String> awaitedClasses() {
    Map<Long, String> classes = new HashMap<>();
    try {
      Object dump =
          ManagementFactory.getPlatformMBeanServer()
              .invoke(
                  new ObjectName("com.sun.management:type=DiagnosticCommand"),
                  "threadPrint",
                  new Object[] {new String[0]},
                  new String[] {String[].class.getName()});
      for (Matcher wait = AWAITS_CLASS.matcher(dump.toString()); wait.find(); ) {
        classes.put(Long.parseLong(wait.group(1)), wait.group(2));
      }
    } catch (JMException anotherKindOfJvm) {
      // The threads then count as running.
    }
    return classes;
  }
}
