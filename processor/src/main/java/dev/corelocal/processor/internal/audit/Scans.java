package dev.corelocal.processor.internal.audit;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.tree.MethodInsnNode;

/** Scans every method, and again whenever the summary of a call that it makes has grown. */
final class Scans {
  /** The joint summary of the methods that a call can run, and the scans that have used it. */
  private record Dispatch(Summary summary, Set<MethodScan> callers) {}

  final Classes classes;
  final Calls calls;
  final Heap heap = new Heap();
  final Map<Body, MethodScan> byBody = new LinkedHashMap<>();

  private final Phases phases;

  /** By the list that {@link Calls} keeps for each call. */
  private final IdentityHashMap<List<Body>, Dispatch> dispatches = new IdentityHashMap<>();

  private final ListMultimap<Body, Dispatch> dispatchesByTarget = ArrayListMultimap.create();
  private final Map<Reference.Root, Reference> roots = new HashMap<>();
  private final Map<String, LibraryCall> libraryCalls = new HashMap<>();

  Scans(Classes classes, Calls calls) {
    this.classes = classes;
    this.calls = calls;
    phases = new Phases(classes, calls);
    classes.bodies.values().forEach(body -> byBody.put(body, new MethodScan(this, body)));
    List<MethodScan> order = phases.calleesFirst().stream().map(this::scanOf).toList();
    Set<MethodScan> pending = new HashSet<>(order);
    while (!pending.isEmpty()) {
      for (MethodScan scan : order) {
        if (pending.remove(scan)) {
          scan.scan();
          publish(scan, pending);
        }
      }
    }
  }

  private MethodScan scanOf(Body body) {
    return Objects.requireNonNull(byBody.get(body));
  }

  private void publish(MethodScan scan, Set<MethodScan> pending) {
    for (Dispatch dispatch : dispatchesByTarget.get(scan.body)) {
      int before = dispatch.summary.size();
      dispatch.summary.addAll(scan.summary, heap);
      if (dispatch.summary.size() > before) {
        pending.addAll(dispatch.callers);
      }
    }
  }

  /** Returns what is known so far of some methods, and scans the caller again if that grows. */
  Summary summaryOf(List<Body> targets, MethodScan caller) {
    Dispatch dispatch = dispatches.computeIfAbsent(targets, this::join);
    dispatch.callers.add(caller);
    return dispatch.summary;
  }

  Reference reference(Reference.Root root) {
    return roots.computeIfAbsent(root, Reference::new);
  }

  LibraryCall library(MethodInsnNode call) {
    return libraryCalls.computeIfAbsent(
        call.owner + "." + call.name + call.desc,
        key -> new LibraryCall(classes.types.inherited(call)));
  }

  /** Returns the changes that can be made after initialisation, by place. */
  List<Change> changesAfterInitialization() {

    List<Change> changes = new ArrayList<>();
    for (MethodScan scan : byBody.values()) {
      for (Change change : scan.ownChanges.values()) {
        if (change.isDeferred() || phases.runsAfterInitialization(scan.body)) {
          changes.add(phases.isOrdered(scan.body) ? change.ordered() : change);
        }
      }
    }
    changes.sort(Comparator.comparing(Change::via).thenComparing(Change::write));
    return changes;
  }

  private Dispatch join(List<Body> targets) {
    Dispatch dispatch = new Dispatch(new Summary(), new LinkedHashSet<>());
    for (Body target : targets) {
      dispatch.summary.addAll(scanOf(target).summary, heap);
      dispatchesByTarget.put(target, dispatch);
    }
    return dispatch;
  }
}
