package dev.corelocal.processor.internal.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A write to a variable.
 *
 * @param write where it is made
 * @param via the statement that leads to it, in the method that knows the variable's root
 * @param isOrdered whether it is made inside a shared resource
 * @param isDeferred whether a lambda makes it, some time after that method has run
 */
record Change(Reference variable, Place write, Place via, boolean isOrdered, boolean isDeferred) {
  /** What tells changes apart. Of those that are alike, one is example enough. */
  record Key(Reference variable, boolean isOrdered, boolean isDeferred) {}

  /** Returns the changes that can be made after initialisation, by place. */
  static List<Change> afterInitialization(Map<Body, MethodScan> scans, Phases phases) {
    List<Change> changes = new ArrayList<>();
    scans.forEach(
        (body, scan) -> {
          for (Change change : scan.summary.ownChanges()) {
            if (change.isDeferred || phases.runsAfterInitialization(body)) {
              boolean isOrdered = change.isOrdered || phases.isOrdered(body);
              changes.add(
                  new Change(
                      change.variable, change.write, change.via, isOrdered, change.isDeferred));
            }
          }
        });
    changes.sort(Comparator.comparing(Change::via).thenComparing(Change::write));
    return changes;
  }

  Key key() {
    return new Key(variable, isOrdered, isDeferred);
  }
}
