package dev.corelocal.processor.internal.audit;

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
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Works out the {@link Summary} of one method, and what each of its values can refer to. */
final class MethodScan {
  /** What the scans of one program share. */
  private record Context(
      Classes classes,
      Calls calls,
      Heap heap,
      Map<Body, MethodScan> scans,
      Map<String, LibraryCall> libraryCalls) {}

  final Summary summary = new Summary();

  private final Context context;
  private final Body body;
  private final Map<AbstractInsnNode, Set<Reference>> values = new HashMap<>();
  private final Set<AbstractInsnNode> read = new HashSet<>();
  private final Set<MethodScan> callers = new LinkedHashSet<>();

  private MethodScan(Context context, Body body) {
    this.context = context;
    this.body = body;
  }

  /** Scans every method, and again whenever the summary of one that it calls has grown. */
  static Map<Body, MethodScan> ofAll(Classes classes, Calls calls, Heap heap) {
    Context context = new Context(classes, calls, heap, new LinkedHashMap<>(), new HashMap<>());
    classes.bodies.values().forEach(body -> context.scans.put(body, new MethodScan(context, body)));
    Set<MethodScan> pending = new LinkedHashSet<>(context.scans.values());
    while (!pending.isEmpty()) {
      MethodScan scan = pending.iterator().next();
      pending.remove(scan);
      int before = scan.summary.size();
      scan.scan();
      if (scan.summary.size() > before) {
        pending.addAll(scan.callers);
      }
    }
    return context.scans;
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
      } else if (!context.classes.types.isInert(body.typeOf(producer))) {
        references.add(Reference.to(new Reference.Parameter(parameter.number)));
      }
    }
    return references;
  }

  private void scan() {
    boolean isStale = true;
    while (isStale) {
      isStale = false;
      read.clear();
      for (AbstractInsnNode instruction : body.instructions) {
        Set<Reference> result = run(new Site(body, instruction, summary, context.heap, false));
        if (!result.isEmpty()
            && !context.classes.types.isInert(body.typeOf(instruction))
            && values.computeIfAbsent(instruction, key -> new LinkedHashSet<>()).addAll(result)) {
          isStale |= read.contains(instruction);
        }
      }
    }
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
      summary.results.addAll(stack(instruction, 0));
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
    Field field = context.classes.program.field(access);
    Set<Reference> variables = new LinkedHashSet<>();
    if (opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD) {
      Reference.Step step = field == null ? Reference.Part.CONTENTS : new Reference.Member(field);
      for (Reference object : stack(access, writes ? 1 : 0)) {
        if (context.classes.types.mayHave(object, step)) {
          variables.add(object.then(step));
        }
      }
    } else if (field == null) {
      return Set.of(site.made());
    }
    if (field != null) {
      variables.add(Reference.to(new Reference.Variable(field)));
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
    Set<Reference> results = call(site, call, operands);
    for (Lambda lambda : context.calls.lambdas(call)) {
      List<Set<Reference>> given = new ArrayList<>();
      given.addAll(Collections.nCopies(lambda.boundCount(), Set.of()));
      given.addAll(operands.subList(1, operands.size()));
      results.addAll(call(site, lambda.call(), given));
    }
    for (int i = 1; i < operands.size(); i++) {
      for (AbstractInsnNode producer : body.operand(call, i)) {
        Lambda lambda = Lambda.of(producer);
        if (lambda != null && context.calls.isRunAtOnce(lambda)) {
          List<Set<Reference>> given = operands(producer, lambda.capturedCount());
          given.addAll(Collections.nCopies(lambda.boundCount() - given.size(), Set.of()));
          given.addAll(Collections.nCopies(2, contents(operands.get(0))));
          call(site, lambda.call(), given);
        }
      }
    }
    return results;
  }

  /** A lambda holds what it captures, and is taken to do to it all that it can. */
  private Set<Reference> capture(Site site) {
    Lambda lambda = Lambda.of(site.instruction());
    if (lambda == null || context.calls.isRunAtOnce(lambda) || lambda.capturedCount() == 0) {
      return Set.of();
    }
    List<Set<Reference>> captured = operands(lambda.site(), lambda.capturedCount());
    captured.forEach(value -> site.store(Set.of(site.made().contents()), value));
    call(site.deferred(), lambda.call(), captured);
    return Set.of(site.made());
  }

  private Set<Reference> call(Site site, MethodInsnNode call, List<Set<Reference>> operands) {
    Set<Reference> results = new LinkedHashSet<>();
    if (context.calls.isLibrary(call)) {
      results.addAll(
          context
              .libraryCalls
              .computeIfAbsent(
                  call.owner + "." + call.name + call.desc,
                  key -> new LibraryCall(context.classes.types.inherited(call)))
              .apply(site, operands));
    }
    if (!Library.isContainer(call.owner)) {
      for (Body target : context.calls.targets(call)) {
        MethodScan callee = Objects.requireNonNull(context.scans.get(target));
        callee.callers.add(this);
        results.addAll(site.call(target, callee.summary, operands, context.classes.types));
      }
    }
    return results;
  }

  private List<Set<Reference>> operands(AbstractInsnNode instruction, int count) {
    List<Set<Reference>> operands = new ArrayList<>();
    for (int depth = count - 1; depth >= 0; depth--) {
      operands.add(stack(instruction, depth));
    }
    return operands;
  }
}
