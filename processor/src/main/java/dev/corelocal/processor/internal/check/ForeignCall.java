package dev.corelocal.processor.internal.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A shared resource's call of a method on another core's object. That method sees the statics of
 * the calling core, where its author meant those of the owner. One thread may use it.
 */
final class ForeignCall {
  /** A cache's tags are an array of sets of lines. */
  private static final int MOST_STEPS = 3;

  private static final int MOST_OBJECTS = 1 << 15;

  private final ProbeSite entry;
  private final int caller;
  private final int owner;
  private final boolean isOwnerCertain;
  private final Subject subject;

  /** The objects that the method has read from core-local statics. */
  private final IdentityHashMap<Object, CoreLocalStatic> statics = new IdentityHashMap<>(4);

  ForeignCall(ProbeSite entry, int caller, ShadowState receiver) {
    this.entry = entry;
    this.caller = caller;
    owner = receiver.owner();
    isOwnerCertain = !receiver.isAdopted();
    subject = receiver.root().subject();
  }

  ProbeSite entry() {
    return entry;
  }

  void noteRead(Object value, CoreLocalStatic field) {
    statics.put(value, field);
  }

  boolean hasReadStatics() {
    return !statics.isEmpty();
  }

  /** Reports a use of one of the caller's statics. */
  void reportUse(CoreLocalStatic field, ProbeSite site) {
    if (isOwnerCertain) {
      Findings findings = entry.method.findings();
      findings.add(new WrongStatic(entry.method, subject, field, site, caller, owner));
    }
  }

  /** Reports a write if it changes what one of the caller's statics leads to. */
  void checkWrite(Object target, ProbeSite site) {
    if (isCallers(target) && entry.method.findings().maySearchFrom(site, caller)) {
      statics.forEach(
          (value, field) -> {
            if (leadsTo(value, target)) {
              reportUse(field, site);
            }
          });
    }
  }

  private boolean isCallers(Object object) {
    ShadowState shadow = ReachableObjects.shadowOf(object);
    return shadow == null || shadow.owner() == caller;
  }

  private boolean leadsTo(Object start, Object target) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Object> level = new ArrayList<>();
    visit(start, seen, level);
    for (int step = 0; step < MOST_STEPS && !seen.contains(target); step++) {
      List<Object> next = new ArrayList<>();
      for (Object object : level) {
        ObjectLayout.of(object).forEachReference(object, (field, part) -> visit(part, seen, next));
      }
      level = next;
    }
    return seen.contains(target);
  }

  private void visit(@Nullable Object object, Set<Object> seen, List<Object> next) {
    if (object != null && seen.size() < MOST_OBJECTS && isCallers(object) && seen.add(object)) {
      next.add(object);
    }
  }
}
