package dev.corelocal.processor.internal.check;

import dev.corelocal.runtime.CoreContext;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One thread's core and time, and the resources and initialisers that it is in. */
final class ProbedThread {
  /** What a thread can be in the midst of. */
  enum Scope {
    RESOURCE,
    /** An initialiser that runs once, so that its accesses are no core's. */
    SHARED_INITIALIZER,
    /** A core's own initialiser. */
    OWN_INITIALIZER,
    /** One that the runtime runs behind the gate. */
    GATED_INITIALIZER
  }

  /** What a scope has interrupted. */
  private record Outer(@Nullable Scope scope, @Nullable ForeignCall foreignCall) {}

  /** A set that has grown larger is slower to clear than to replace. */
  private static final int SMALL_SET = 32;

  private static final ThreadLocal<ProbedThread> CURRENT =
      ThreadLocal.withInitial(ProbedThread::new);

  private static final AtomicInteger THREADS_IN_RESOURCES = new AtomicInteger();

  /** The depth of code whose accesses are no core's. */
  int exemptions;

  /** The outermost method that is running on another core's object, in the innermost scope. */
  @Nullable ForeignCall foreignCall;

  /** The outermost resource, if it has not yet been seen to reach anything shared. */
  @Nullable ResourceTrial trial;

  private final Deque<Outer> outer = new ArrayDeque<>();
  private @Nullable Scope scope;
  private int resources;
  private int initializers;

  /** The objects that the outermost resource has constructed. */
  private Set<Object> built = newIdentitySet();

  /** The other cores' objects that it has worked on, each with the method that a finding names. */
  private final Map<ShadowState, ProbedMethod> prepared = new HashMap<>();

  private CoreContext context = CoreContext.current();
  private int core = idOf(context);
  private long entryTime = -1;

  static ProbedThread current() {
    return CURRENT.get();
  }

  /** Spares most probes the search for their thread, if they only matter in a resource. */
  static boolean isAnyInResource() {
    return THREADS_IN_RESOURCES.get() > 0;
  }

  private static Set<Object> newIdentitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }

  private static int idOf(CoreContext context) {
    return context.coreCount() > 1 ? context.coreId() : -1;
  }

  /** Returns the core that the thread acts for, or a negative number. */
  int core() {
    CoreContext now = CoreContext.current();
    if (now != context) {
      context = now;
      core = idOf(now);
    }
    return core;
  }

  /** Returns the core that an access counts for, or a negative number if it is not checked. */
  int checkedCore() {
    return exemptions > 0 ? -1 : core();
  }

  /** Follows {@link #core}. A resource does all its work in the turn in which it was entered. */
  long stamp() {
    return resources > 0
        ? Stamps.of(entryTime, core, true)
        : Stamps.of(context.time(), core, false);
  }

  /** Follows {@link #core}, and returns the stamp before which it has waited for all accesses. */
  long horizon() {
    long atGate = entryTime < 0 ? Stamps.NONE : Stamps.of(entryTime, core, false);
    return Math.max(atGate, Stamps.of(context.orderedBefore(), 0, false));
  }

  boolean isUnderScrutiny() {
    return exemptions == 0
        && (trial != null || (foreignCall != null && foreignCall.hasReadStatics()));
  }

  boolean isInResource() {
    return resources > 0;
  }

  boolean isInInitializer() {
    return initializers > 0;
  }

  /** Whether the code that runs is a resource's, and not an initialiser that it has set off. */
  boolean runsResource() {
    return scope == Scope.RESOURCE;
  }

  void enter(Scope inner) {
    outer.push(new Outer(scope, foreignCall));
    scope = inner;
    foreignCall = null;
    count(inner, 1);
  }

  void enterResource(String name, Findings findings) {
    ForeignCall call = foreignCall;
    boolean isOutermost = resources == 0;
    enter(Scope.RESOURCE);
    if (call != null && call.entry().method.name().equals(name)) {
      foreignCall = call;
    }
    if (isOutermost && checkedCore() >= 0) {
      trial = findings.trialOf(name);
    }
  }

  /** Leaves the innermost scope. */
  void leave() {
    if (scope != null) {
      count(scope, -1);
      Outer interrupted = outer.pop();
      scope = interrupted.scope();
      foreignCall = interrupted.foreignCall();
    }
  }

  private void count(Scope counted, int change) {
    initializers += counted == Scope.RESOURCE ? 0 : change;
    exemptions += counted == Scope.SHARED_INITIALIZER ? change : 0;
    if (counted == Scope.RESOURCE || counted == Scope.GATED_INITIALIZER) {
      if (resources == 0) {
        entryTime = CoreContext.current().time();
        THREADS_IN_RESOURCES.incrementAndGet();
      }
      resources += change;
      if (resources == 0) {
        endOutermostResource();
      }
    }
  }

  private void endOutermostResource() {
    THREADS_IN_RESOURCES.decrementAndGet();
    trial = null;
    prepared.clear();
    if (built.size() > SMALL_SET) {
      built = newIdentitySet();
    } else if (!built.isEmpty()) {
      built.clear();
    }
  }

  void notePrepared(ShadowState object, ProbedMethod method) {
    prepared.put(object, method);
  }

  /** Follows a store. A foreign call that stores an object hands it to the call's owner. */
  void noteStored(ShadowState object) {
    ProbedMethod preparation = foreignCall == null ? null : prepared.get(object);
    if (foreignCall != null && preparation != null) {
      preparation.findings().addDelivery(preparation, foreignCall.entry().method);
    }
  }

  /** The search may run the simulator's own collections, whose probes must then keep quiet. */
  void checkForeignWrite(Object target, ProbeSite site) {
    if (foreignCall != null) {
      exemptions++;
      try {
        foreignCall.checkWrite(target, site);
      } finally {
        exemptions--;
      }
    }
  }

  void noteBuilt(Object object) {
    if (runsResource()) {
      built.add(object);
    }
  }

  boolean hasBuiltInResource(Object object) {
    return !built.isEmpty() && built.contains(object);
  }

  /** Notes that the resource that runs, if any, has something to order. */
  void acquitResource() {
    if (trial != null) {
      trial.acquit();
    }
  }
}
