package dev.corelocal.processor.internal.check;

import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** Finds out whether one shared resource has anything to order. Thread-safe. */
final class ResourceTrial {
  private final String resource;

  /** Is common to the resources of a class, since a cache's methods need not all reach it. */
  private final AtomicBoolean isAcquitted;

  private final SortedMap<Integer, String> ownChangeByCore = new TreeMap<>();

  ResourceTrial(String resource, AtomicBoolean isAcquitted) {
    this.resource = resource;
    this.isAcquitted = isAcquitted;
  }

  static String classOf(String resource) {
    return resource.substring(0, resource.lastIndexOf('.'));
  }

  String resource() {
    return resource;
  }

  boolean isOpen() {
    return !isAcquitted.get();
  }

  void acquit() {
    isAcquitted.set(true);
  }

  synchronized void noteOwnChange(int core, String place) {
    ownChangeByCore.putIfAbsent(core, place);
  }

  /** Returns where it changes a core's own state, if that is all that it does. */
  synchronized Optional<String> onlyOwnChange() {
    return ownChangeByCore.values().stream().findFirst().filter(place -> isOpen());
  }
}
