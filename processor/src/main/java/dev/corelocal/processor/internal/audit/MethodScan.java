package dev.corelocal.processor.internal.audit;

import com.google.common.collect.Sets;
import dev.corelocal.processor.internal.analysis.Flow;
import dev.corelocal.processor.internal.model.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Works out the {@link Summary} of one method, and what each of its values can refer to. */
final class MethodScan {
  private record Call(AbstractInsnNode instruction, Summary callee) {}

  private record Inputs(int summarySize, List<Set<Reference>> operands) {}

  private static final int MAX_VALUES = 5;

  final Body body;
  final boolean isResource;
  final Summary summary = new Summary();

  /** The changes that are the same whoever calls. */
  final Map<Change.Key, Change> ownChanges = new LinkedHashMap<>();

  private final Scans scans;
  private final Map<AbstractInsnNode, Set<Reference>> values = new HashMap<>();
  private final Map<Call, Inputs> lastInputs = new HashMap<>();
  private final Set<AbstractInsnNode> read = new HashSet<>();

  MethodScan(Scans scans, Body body) {
    this.scans = scans;
    this.body = body;
    isResource = Phases.isResource(body);
  }

  static Set<Reference> contents(Set<Reference> objects) {
    Set<Reference> contents = new LinkedHashSet<>();
    objects.forEach(object -> contents.add(object.contents()));
    return contents;
  }

  /** Returns what a value on the stack can refer to. The top has depth 0. */
  Set<Reference> stack(AbstractInsnNode instruction, int depth) {
    Set<Reference> references = new LinkedHashSet<>();
    for (AbstractInsnNode producer : body.producers(instruction, depth)) {
      read.add(producer);
      if (!(producer instanceof Flow.Parameter parameter)) {
        references.addAll(values.getOrDefault(producer, Set.of()));
      } else if (!scans.classes.types.isInert(body.typeOf(producer))) {
        references.add(scans.reference(new Reference.Parameter(parameter.number)));
      }
    }
    return references;
  }

  /** Goes over the code until no value grows that an earlier instruction has read. */
  void scan() {
    boolean isStale = true;
    while (isStale) {
      isStale = false;
      read.clear();
      for (AbstractInsnNode instruction : body.instructions) {
        Site site = new Site(scans, this, instruction, false);
        isStale |= keep(site, run(site)) && read.contains(instruction);
      }
    }
  }

  /** Returns whether a call's operands or summary have grown since this was last asked. */
  boolean isNew(AbstractInsnNode instruction, Summary callee, List<Set<Reference>> operands) {
    Inputs inputs = new Inputs(callee.size(), operands);
    return callee.size() > 0
        && !inputs.equals(lastInputs.put(new Call(instruction, callee), inputs));
  }

  /** Adds to what an instruction's result can refer to, and returns whether that has grown. */
  private boolean keep(Site site, Set<Reference> result) {
    if (result.isEmpty() || scans.classes.types.isInert(body.typeOf(site.instruction()))) {
      return false;
    }
    Set<Reference> known = values.computeIfAbsent(site.instruction(), key -> new LinkedHashSet<>());
    int before = known.size();
    for (Reference value : Sets.difference(result, known)) {
      if (value.isOfParameter() || known.size() < MAX_VALUES) {
        known.add(value.fitted(known.size(), MAX_VALUES));
      } else {
        scans.heap.addSource(site.made(), value);
        known.add(site.made());
      }
    }
    return known.size() > before;
  }

  /** Records the effects of an instruction, and returns what its result can refer to. */
  private Set<Reference> run(Site site) {
    AbstractInsnNode instruction = site.instruction();
    if (instruction instanceof FieldInsnNode access) {
      return access(site, access);
    }
    if (instruction instanceof MethodInsnNode call) {
      return invoke(site, call);
    }
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      write(site, contents(stack(instruction, 2)));
    } else if (opcode == Opcodes.ARETURN) {
      stack(instruction, 0).forEach(result -> summary.addResult(result, scans.heap));
    }
    return switch (opcode) {
      case Opcodes.AALOAD -> contents(stack(instruction, 1));
      case Opcodes.CHECKCAST -> stack(instruction, 0);
      case Opcodes.NEW, Opcodes.NEWARRAY, Opcodes.ANEWARRAY, Opcodes.MULTIANEWARRAY ->
          Set.of(site.made());
      case Opcodes.INVOKEDYNAMIC -> capture(site);
      default -> Set.of();
    };
  }

  private Set<Reference> access(Site site, FieldInsnNode access) {
    int opcode = access.getOpcode();
    boolean writes = opcode == Opcodes.PUTSTATIC || opcode == Opcodes.PUTFIELD;
    if (!writes && access.desc.length() == 1) {
      return Set.of();
    }
    Field field = scans.classes.program.field(access);
    Set<Reference> variables = new LinkedHashSet<>();
    if (opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD) {
      Reference.Step step = field == null ? Reference.Part.CONTENTS : new Reference.Member(field);
      for (Reference object : stack(access, writes ? 1 : 0)) {
        if (scans.classes.types.mayHave(object, step)) {
          variables.add(object.then(step));
        }
      }
    } else if (field == null) {
      return Set.of(site.made());
    }
    if (field != null) {
      variables.add(scans.reference(new Reference.Variable(field)));
    }
    if (writes) {
      write(site, variables);
      return Set.of();
    }
    return variables;
  }

  private void write(Site site, Set<Reference> variables) {
    site.change(variables);
    site.store(variables, stack(site.instruction(), 0));
  }

  private Set<Reference> invoke(Site site, MethodInsnNode call) {
    List<Set<Reference>> operands = operands(call, Flow.operandCount(call));
    Set<Reference> results = site.call(call, operands);
    scans
        .calls
        .lambdas(call)
        .forEach(
            (boundCount, bodies) -> {
              List<Set<Reference>> given =
                  new ArrayList<>(Collections.nCopies(boundCount, Set.of()));
              given.addAll(operands.subList(1, operands.size()));
              results.addAll(site.call(bodies, given));
            });
    for (int i = 1; i < operands.size(); i++) {
      for (AbstractInsnNode producer : body.operand(call, i)) {
        Lambda lambda = Lambda.of(producer);
        if (lambda != null && scans.calls.isRunAtOnce(lambda)) {
          List<Set<Reference>> given = operands(producer, lambda.capturedCount());
          given.addAll(Collections.nCopies(lambda.boundCount() - given.size(), Set.of()));
          given.addAll(Collections.nCopies(2, contents(operands.get(0))));
          site.call(lambda.call(), given);
        }
      }
    }
    return results;
  }

  /** A lambda holds what it captures, and is taken to do to it all that it can. */
  private Set<Reference> capture(Site site) {
    Lambda lambda = Lambda.of(site.instruction());
    if (lambda == null || scans.calls.isRunAtOnce(lambda) || lambda.capturedCount() == 0) {
      return Set.of();
    }
    List<Set<Reference>> captured = operands(lambda.site(), lambda.capturedCount());
    captured.forEach(value -> site.store(Set.of(site.made().contents()), value));
    site.deferred().call(lambda.call(), captured);
    return Set.of(site.made());
  }

  private List<Set<Reference>> operands(AbstractInsnNode instruction, int count) {
    List<Set<Reference>> operands = new ArrayList<>();
    for (int depth = count - 1; depth >= 0; depth--) {
      operands.add(stack(instruction, depth));
    }
    return operands;
  }
}
