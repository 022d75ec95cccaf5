package dev.corelocal.processor.internal.audit;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.model.MethodBody;
import dev.corelocal.processor.internal.model.Origin;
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

/**
 * Computes all methods' summaries to a fixed point, by analysing a method again whenever the
 * summary of one of its calls has grown.
 */
final class SummarySolver {
  /** The joint summary of the methods that a call can run, and the analyses that have used it. */
  private record Dispatch(MethodSummary summary, Set<MethodAnalysis> callers) {}

  final AuditedClasses classes;
  final AuditedCalls calls;
  final PointsToGraph pointsTo = new PointsToGraph();
  final Map<MethodBody, MethodAnalysis> byBody = new LinkedHashMap<>();
  final ExecutionPhases phases;

  /** By the list that {@link AuditedCalls} keeps for each call. */
  private final IdentityHashMap<List<MethodBody>, Dispatch> dispatches = new IdentityHashMap<>();

  private final ListMultimap<MethodBody, Dispatch> dispatchesByTarget = ArrayListMultimap.create();
  private final Map<Origin, AccessPath> roots = new HashMap<>();
  private final Map<MemberRef, LibraryCall> libraryCalls = new HashMap<>();

  SummarySolver(AuditedClasses classes, AuditedCalls calls) {
    this.classes = classes;
    this.calls = calls;
    phases = new ExecutionPhases(classes, calls);
    classes.bodies.forEach(body -> byBody.put(body, new MethodAnalysis(this, body)));
    List<MethodAnalysis> order = phases.calleesFirst().stream().map(this::analysisOf).toList();
    Set<MethodAnalysis> pending = new HashSet<>(order);
    while (!pending.isEmpty()) {
      for (MethodAnalysis analysis : order) {
        if (pending.remove(analysis)) {
          analysis.analyze();
          publish(analysis, pending);
        }
      }
    }
  }

  private MethodAnalysis analysisOf(MethodBody body) {
    return Objects.requireNonNull(byBody.get(body));
  }

  private void publish(MethodAnalysis analysis, Set<MethodAnalysis> pending) {
    for (Dispatch dispatch : dispatchesByTarget.get(analysis.body)) {
      int before = dispatch.summary.size();
      dispatch.summary.addAll(analysis.summary, pointsTo);
      if (dispatch.summary.size() > before) {
        pending.addAll(dispatch.callers);
      }
    }
  }

  /** Returns what is known so far of some methods, and analyses the caller again if that grows. */
  MethodSummary summaryOf(List<MethodBody> targets, MethodAnalysis caller) {
    Dispatch dispatch = dispatches.computeIfAbsent(targets, this::join);
    dispatch.callers.add(caller);
    return dispatch.summary;
  }

  AccessPath reference(Origin root) {
    return roots.computeIfAbsent(root, AccessPath::new);
  }

  LibraryCall library(MethodInsnNode call) {
    return libraryCalls.computeIfAbsent(
        MemberRef.of(call), key -> new LibraryCall(classes.types.inherited(call)));
  }

  /** Returns the changes that can be made after initialisation, by place. */
  List<Change> changesAfterInitialization() {
    List<Change> changes = new ArrayList<>();
    for (MethodAnalysis analysis : byBody.values()) {
      for (Change change : analysis.ownChanges.values()) {
        if (change.isDeferred() || phases.runsAfterInitialization(analysis.body)) {
          changes.add(phases.isOrdered(analysis.body) ? change.ordered() : change);
        }
      }
    }
    changes.sort(Comparator.comparing(Change::via).thenComparing(Change::write));
    return changes;
  }

  private Dispatch join(List<MethodBody> targets) {
    Dispatch dispatch = new Dispatch(new MethodSummary(), new LinkedHashSet<>());
    for (MethodBody target : targets) {
      dispatch.summary.addAll(analysisOf(target).summary, pointsTo);
      dispatchesByTarget.put(target, dispatch);
    }
    return dispatch;
  }
}
