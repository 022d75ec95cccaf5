package dev.corelocal.runtime.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.WeakHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;

/** Which cores have used each executor and timer. A core is given by its context. Thread-safe. */
public final class ExecutorLog {
  /** One core's shutdown of an executor, or else its first task for it. */
  public static final class Use {
    private final boolean shutsDown;
    private final List<StackTraceElement> stack = Arrays.asList(new Throwable().getStackTrace());

    private Use(boolean shutsDown) {
      this.shutsDown = shutsDown;
    }

    public boolean shutsDown() {
      return shutsDown;
    }

    /** Returns the calling thread's frames, innermost first. */
    public List<StackTraceElement> stack() {
      return stack;
    }
  }

  private static final Map<Object, Map<Object, Use>> USES = new WeakHashMap<>();

  /** The executors that have several users, which must not vanish before they are reported. */
  private static final List<Object> SHARED = new ArrayList<>();

  private ExecutorLog() {}

  /** Notes the calling thread's use, unless the executor has no threads of its own. */
  public static void record(Object executor, Object core, boolean shutsDown) {
    boolean hasThreads = executor instanceof ExecutorService || executor instanceof Timer;
    if (hasThreads
        && !(executor instanceof ForkJoinPool && executor == ForkJoinPool.commonPool())) {
      add(executor, core, shutsDown);
    }
  }

  private static synchronized void add(Object executor, Object core, boolean shutsDown) {
    Map<Object, Use> uses = USES.computeIfAbsent(executor, key -> new HashMap<>());
    Use earlier = uses.get(core);
    if (earlier == null || (shutsDown && !earlier.shutsDown)) {
      uses.put(core, new Use(shutsDown));
    }
    if (earlier == null && uses.size() == 2) {
      SHARED.add(executor);
    }
  }

  /** Returns the executors that several of these cores have used, with each such core's use. */
  public static synchronized <C> Map<Object, Map<C, Use>> sharedBy(Collection<C> cores) {
    Map<Object, Map<C, Use>> shared = new HashMap<>();
    for (Object executor : SHARED) {
      Map<C, Use> uses = new HashMap<>();
      for (C core : cores) {
        Use use = USES.computeIfAbsent(executor, key -> new HashMap<>()).get(core);
        if (use != null) {
          uses.put(core, use);
        }
      }
      if (uses.size() > 1) {
        shared.put(executor, uses);
      }
    }
    return shared;
  }

  /** Drops the uses of cores whose run is over. */
  public static synchronized void forget(Collection<?> cores) {
    USES.values().forEach(uses -> cores.forEach(uses::remove));
    USES.values().removeIf(Map::isEmpty);
    SHARED.removeIf(executor -> !USES.containsKey(executor));
  }
}
