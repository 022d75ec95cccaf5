package dev.corelocal.processor.internal.analysis;

import dev.corelocal.processor.internal.bytecode.CallSignature;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.jdk.JdkEffects;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.jdk.JdkTypes;
import dev.corelocal.processor.internal.model.DataFlow;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Memo;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Origin;
import dev.corelocal.processor.internal.model.Program;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Finds which objects an instruction changes, and which objects it stores in them.
 *
 * <p>Objects are followed through a bounded number of calls, which needs no fixed point and gives
 * the same answer whichever method is asked about first.
 */
final class StoreAnalysis {
  static final int CALL_DEPTH = 5;

  /** A store of {@code value}, or of something with no origin, in {@code target}. */
  record Store(Origin target, @Nullable Origin value) {}

  private record Key(Method method, int depth) {}

  private record CallKey(CallSignature call, int depth) {}

  private final Program program;
  private final CallGraph graph;
  private final Memo<Key, Set<Store>> summaries = new Memo<>(this::summary);
  private final Memo<Key, Set<Origin>> results = new Memo<>(this::returnedBy);
  private final Memo<CallKey, Set<Store>> callSummaries =
      new Memo<>(call -> overTargets(call, summaries));
  private final Memo<CallKey, Set<Origin>> callResults =
      new Memo<>(call -> overTargets(call, results));

  StoreAnalysis(Program program, CallGraph graph) {
    this.program = program;
    this.graph = graph;
  }

  Set<Store> by(Method method, AbstractInsnNode instruction) {
    return by(method, instruction, CALL_DEPTH);
  }

  private Set<Store> by(Method method, AbstractInsnNode instruction, int depth) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode call) {
      return byCall(method, call, depth);
    }
    if (opcode == Opcodes.PUTSTATIC) {
      Field field = program.field((FieldInsnNode) instruction);
      return field == null || JdkTypes.isValue(field.descriptor())
          ? Set.of()
          : pairs(Set.of(new Origin.Variable(field)), onStack(method, instruction, 0, depth));
    }
    Set<Origin> targets = writtenBy(method, instruction, depth);
    return targets.isEmpty() ? Set.of() : pairs(targets, onStack(method, instruction, 0, depth));
  }

  /** Returns the objects whose field or element an instruction itself writes. */
  Set<Origin> writtenBy(Method method, AbstractInsnNode instruction, int depth) {
    if (instruction.getOpcode() == Opcodes.PUTFIELD) {
      return coreLocalIn(instruction)
          .map(Set::of)
          .orElseGet(() -> onStack(method, instruction, 1, depth));
    }
    return Instructions.isArrayStore(instruction.getOpcode())
        ? onStack(method, instruction, 2, depth)
        : Set.of();
  }

  /** The core-local field of an enum constant is no part of that constant, which is shared. */
  private Optional<Origin> coreLocalIn(AbstractInsnNode access) {
    return Optional.ofNullable(program.field((FieldInsnNode) access))
        .filter(Field::isCoreLocal)
        .map(Origin.Variable::new);
  }

  private Set<Store> byCall(Method method, MethodInsnNode call, int depth) {
    Set<Store> stores = new LinkedHashSet<>();
    int mutated =
        isOpaque(call)
            ? JdkEffects.changedOperands(call, JdkTypes.PER_CORE).findFirst().orElse(-1)
            : -1;
    if (mutated >= 0) {
      Set<Origin> values = new LinkedHashSet<>();
      for (int number = mutated + 1; number < Instructions.operandCount(call); number++) {
        values.addAll(operand(method, call, number, depth));
      }
      stores.addAll(pairs(operand(method, call, mutated, depth), values));
    }
    Memo<Origin, Set<Origin>> inCaller =
        new Memo<>(
            origin ->
                origin instanceof Origin.Parameter parameter
                    ? operand(method, call, parameter.number(), depth)
                    : Set.of(origin));
    for (Store store : callSummaries.get(new CallKey(CallSignature.of(call), depth))) {
      Set<Origin> values = store.value() == null ? Set.of() : inCaller.get(store.value());
      stores.addAll(pairs(inCaller.get(store.target()), values));
    }
    return stores;
  }

  /** Unites what holds for each target, once for all like calls: an interface can have hundreds. */
  private <T> Set<T> overTargets(CallKey key, Memo<Key, Set<T>> ofTarget) {
    Set<T> union = new LinkedHashSet<>();
    if (key.depth() > 0) {
      graph
          .targets(key.call())
          .forEach(callee -> union.addAll(ofTarget.get(new Key(callee, key.depth() - 1))));
    }
    return union;
  }

  /** Returns the stores of a method that involve its parameters. */
  private Set<Store> summary(Key key) {
    Set<Store> summary = new LinkedHashSet<>();
    for (AbstractInsnNode instruction : key.method().code().instructions) {
      for (Store store : by(key.method(), instruction, key.depth())) {
        Origin value = store.value() instanceof Origin.Parameter ? store.value() : null;
        if (store.target() instanceof Origin.Parameter
            || (store.target() instanceof Origin.Variable && value != null)) {
          summary.add(new Store(store.target(), value));
        }
      }
    }
    return summary;
  }

  private static Set<Store> pairs(Set<Origin> targets, Set<Origin> values) {
    Set<Store> stores = new LinkedHashSet<>();
    for (Origin target : targets) {
      stores.add(new Store(target, null));
      for (Origin value : values) {
        stores.add(new Store(target, value));
      }
    }
    return stores;
  }

  Set<Origin> operand(Method method, MethodInsnNode call, int number, int depth) {
    return origins(method, method.body().flow().operand(call, number), depth);
  }

  private Set<Origin> onStack(Method method, AbstractInsnNode user, int stackDepth, int depth) {
    return origins(method, method.body().flow().stack(user, stackDepth), depth);
  }

  private Set<Origin> origins(Method method, Set<AbstractInsnNode> producers, int depth) {
    DataFlow flow = method.body().flow();
    Set<Origin> origins = new LinkedHashSet<>();
    Set<AbstractInsnNode> seen = new HashSet<>();
    Deque<AbstractInsnNode> pending = new ArrayDeque<>(producers);
    while (!pending.isEmpty()) {
      AbstractInsnNode producer = pending.remove();
      if (!seen.add(producer) || yieldsValue(producer)) {
        continue;
      }
      if (producer instanceof DataFlow.Parameter parameter) {
        origins.add(new Origin.Parameter(parameter.number()));
      } else if (producer instanceof MethodInsnNode call) {
        origins.add(new Origin.Allocation(method.body(), call));
        for (Origin result : resultsOf(call, depth)) {
          if (result instanceof Origin.Parameter parameter) {
            pending.addAll(flow.operand(call, parameter.number()));
          } else {
            origins.add(result);
          }
        }
      } else {
        switch (producer.getOpcode()) {
          case Opcodes.ASTORE, Opcodes.CHECKCAST -> pending.addAll(flow.stack(producer, 0));
          case Opcodes.GETFIELD ->
              coreLocalIn(producer)
                  .ifPresentOrElse(origins::add, () -> pending.addAll(flow.stack(producer, 0)));
          case Opcodes.AALOAD -> pending.addAll(flow.stack(producer, 1));
          case Opcodes.GETSTATIC ->
              Optional.ofNullable(program.field((FieldInsnNode) producer))
                  .ifPresent(field -> origins.add(new Origin.Variable(field)));
          case Opcodes.NEW, Opcodes.NEWARRAY, Opcodes.ANEWARRAY, Opcodes.MULTIANEWARRAY ->
              origins.add(new Origin.Allocation(method.body(), producer));
          default -> {}
        }
      }
    }
    return origins;
  }

  private Set<Origin> resultsOf(MethodInsnNode call, int depth) {
    Set<Origin> origins = new LinkedHashSet<>();
    if (isOpaque(call) && JdkMethods.RETURNS_ALIAS.includes(call)) {
      origins.add(new Origin.Parameter(0));
    }
    origins.addAll(callResults.get(new CallKey(CallSignature.of(call), depth)));
    return origins;
  }

  private Set<Origin> returnedBy(Key key) {
    Set<Origin> returned = new LinkedHashSet<>();
    for (AbstractInsnNode instruction : key.method().code().instructions) {
      if (instruction.getOpcode() == Opcodes.ARETURN) {
        returned.addAll(onStack(key.method(), instruction, 0, key.depth()));
      }
    }
    returned.removeIf(origin -> origin instanceof Origin.Allocation);
    return returned;
  }

  boolean isOpaque(MethodInsnNode call) {
    Method resolved = program.method(call);
    return resolved == null || !resolved.hasCode();
  }

  private static boolean yieldsValue(AbstractInsnNode producer) {
    if (producer instanceof FieldInsnNode access) {
      return JdkTypes.isValue(access.desc);
    }
    if (producer instanceof MethodInsnNode call) {
      return JdkTypes.isValue(Type.getReturnType(call.desc).getDescriptor());
    }
    return producer instanceof TypeInsnNode type
        && type.getOpcode() != Opcodes.ANEWARRAY
        && JdkTypes.isValue("L" + type.desc + ";");
  }
}
