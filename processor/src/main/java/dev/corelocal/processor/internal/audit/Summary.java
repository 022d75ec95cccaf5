package dev.corelocal.processor.internal.audit;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** What one method changes, stores and returns. It only ever grows. */
final class Summary {
  /** Says that a variable can hold the object that another reference leads to. */
  record Store(Reference variable, Reference value) {}

  final Set<Reference> results = new LinkedHashSet<>();

  /** The stores that involve a parameter, and so mean something else to each caller. */
  final Set<Store> stores = new LinkedHashSet<>();

  private final Map<Change.Key, Change> callersChanges = new LinkedHashMap<>();
  private final Map<Change.Key, Change> ownChanges = new LinkedHashMap<>();

  void add(Change change, boolean concernsCallers) {
    (concernsCallers ? callersChanges : ownChanges).putIfAbsent(change.key(), change);
  }

  /** Returns the changes that each caller takes on, such as those to what it passes in. */
  Collection<Change> callersChanges() {
    return callersChanges.values();
  }

  /** Returns the changes that are the same whoever calls. */
  Collection<Change> ownChanges() {
    return ownChanges.values();
  }

  /** Returns the amount that concerns callers. */
  int size() {
    return results.size() + stores.size() + callersChanges.size();
  }
}
