package dev.corelocal.processor.internal.analysis;

import dev.corelocal.processor.internal.model.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;

/** Which atoms of a group depend on core-local state by way of local variables or branches. */
final class Variation {
  private final Set<Span> varying = new HashSet<>();
  private final Set<Span> conditional = new HashSet<>();
  private final Set<AbstractInsnNode> varyingStores = new HashSet<>();
  private final Flow flow;
  private final boolean parametersVary;

  Variation(
      EffectAnalysis analysis, Method method, Layout layout, Span group, boolean parametersVary) {
    flow = analysis.code.flow(method);
    this.parametersVary = parametersVary;
    int before;
    do {
      before = varying.size() + conditional.size() + varyingStores.size();
      for (Span statement : layout.statements(group)) {
        for (Span atom : layout.atoms(statement)) {
          if (conditional.contains(statement) || readsVaryingLocal(atom)) {
            varying.add(atom);
          }
          List<AbstractInsnNode> instructions = atom.in(method.code());
          if (layout.steers(atom)
              && (varying.contains(atom) || analysis.of(method, instructions).usesState())) {
            varyingStores.addAll(instructions);
            if (instructions.stream().anyMatch(Variation::isConditionalJump)
                && layout.branches(atom)) {
              conditional.add(statement);
            }
          }
        }
      }
    } while (varying.size() + conditional.size() + varyingStores.size() != before);
  }

  /** Returns whether an atom's inputs, or how often it runs, can differ between cores. */
  boolean varies(Span atom) {
    return varying.contains(atom);
  }

  /** Returns whether cores can take different paths through a statement. */
  boolean isConditional(Span statement) {
    return conditional.contains(statement);
  }

  private static boolean isConditionalJump(AbstractInsnNode instruction) {
    return instruction.getOpcode() != Opcodes.GOTO && !Jumps.targets(instruction).isEmpty();
  }

  private boolean readsVaryingLocal(Span atom) {
    for (int index = atom.start(); index < atom.end(); index++) {
      for (AbstractInsnNode store : flow.localRead(index)) {
        if (store instanceof Flow.Parameter ? parametersVary : varyingStores.contains(store)) {
          return true;
        }
      }
    }
    return false;
  }
}
