package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.spi.report.Conflict;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The statics that one check observes, and all that its probes have found. Thread-safe. */
public final class Findings {
  /** Bounds the memory that conflicts take. One for each subject is enough to name it. */
  private static final int MOST_OBJECTS_PER_SUBJECT = 1000;

  /** An instruction changes the same kind of object each time, so a few searches settle it. */
  private static final int MOST_SEARCHES = 8;

  private final ConcurrentMap<String, ShadowState> statics = new ConcurrentHashMap<>();
  private final ConcurrentMap<String, CoreLocalStatic> coreLocals = new ConcurrentHashMap<>();
  private final ConcurrentMap<Subject, Set<ShadowState>> conflicted = new ConcurrentHashMap<>();
  private final ConcurrentMap<Subject, Conflict> enumFields = new ConcurrentHashMap<>();
  private final ConcurrentMap<String, Crossing> crossings = new ConcurrentHashMap<>();
  private final ConcurrentMap<List<?>, WrongStatic> wrongStatics = new ConcurrentHashMap<>();
  private final ConcurrentMap<List<?>, Integer> searches = new ConcurrentHashMap<>();
  private final ConcurrentMap<String, ResourceTrial> trials = new ConcurrentHashMap<>();
  private final ConcurrentMap<String, AtomicBoolean> acquittals = new ConcurrentHashMap<>();

  private final ConcurrentMap<String, Set<String>> deliveries = new ConcurrentHashMap<>();
  private volatile boolean hasCallbacks;

  /** Starts with none. */
  public Findings() {}

  // What probes are given as they are inserted.

  ShadowState shadowOf(Field field) {
    return statics.computeIfAbsent(
        field.toString(), name -> ShadowState.ofStatic(Subject.of(this, field)));
  }

  CoreLocalStatic coreLocal(String name) {
    return coreLocals.computeIfAbsent(name, CoreLocalStatic::new);
  }

  // What they report.

  void add(ShadowState shadow) {
    Set<ShadowState> shadows =
        conflicted.computeIfAbsent(shadow.root().subject(), name -> ConcurrentHashMap.newKeySet());
    if (shadows.size() >= MOST_OBJECTS_PER_SUBJECT) {
      // Those that have been handed out since must not crowd out a true conflict.
      shadows.removeIf(earlier -> earlier.owner() != ShadowState.CHIP && !earlier.hasConflict());
    }
    if (shadows.size() < MOST_OBJECTS_PER_SUBJECT) {
      shadows.add(shadow);
    }
  }

  void add(Subject enumField, Conflict conflict) {
    enumFields.merge(enumField, conflict, Conflict::least);
  }

  void add(Crossing crossing) {
    crossings.merge(crossing.method().name(), crossing, BinaryOperator.minBy(Crossing.ORDER));
  }

  void add(WrongStatic use) {
    wrongStatics.merge(
        List.of(use.method().name(), use.field()), use, BinaryOperator.minBy(WrongStatic.ORDER));
  }

  /** Notes that one method has worked on a core's object, which another then handed to the core. */
  void addDelivery(ProbedMethod preparation, ProbedMethod delivery) {
    if (!preparation.name().equals(delivery.name())) {
      deliveries
          .computeIfAbsent(preparation.name(), name -> ConcurrentHashMap.newKeySet())
          .add(delivery.name());
    }
  }

  void noteCallback() {
    if (!hasCallbacks) {
      hasCallbacks = true;
    }
  }

  /** Counts a core's search for the static behind a write, and returns whether it is worth it. */
  boolean maySearchFrom(ProbeSite write, int core) {
    List<?> key = List.of(write, core);
    return searches.getOrDefault(key, 0) < MOST_SEARCHES
        && searches.merge(key, 1, Integer::sum) > 0;
  }

  /** Returns the trial of a resource, unless that is over. A constructor only builds. */
  @Nullable ResourceTrial trialOf(String resource) {
    ResourceTrial trial = trials.get(resource);
    if (trial == null) {
      AtomicBoolean isAcquitted =
          acquittals.computeIfAbsent(ResourceTrial.classOf(resource), name -> new AtomicBoolean());
      trial = trials.computeIfAbsent(resource, name -> new ResourceTrial(name, isAcquitted));
    }
    return trial.isOpen() && !resource.endsWith("<init>") ? trial : null;
  }

  // What the report reads, once the run is over.

  List<ShadowState> conflictedObjects() {
    return conflicted.values().stream()
        .flatMap(Set::stream)
        .filter(ShadowState::hasConflict)
        .toList();
  }

  Map<Subject, Conflict> enumFields() {
    return enumFields;
  }

  Collection<Crossing> crossings() {
    return crossings.values();
  }

  /** Returns the methods that have handed to their owners the objects that one has worked on. */
  Set<String> deliveriesAfter(String preparation) {
    return deliveries.getOrDefault(preparation, Set.of());
  }

  boolean hasCallbacks() {
    return hasCallbacks;
  }

  Collection<WrongStatic> wrongStatics() {
    return wrongStatics.values();
  }

  Collection<ResourceTrial> trials() {
    return trials.values();
  }
}
