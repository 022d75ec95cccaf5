package dev.corelocal.runtime.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The methods that one method runs, through the objects and lambdas that this code creates.
 *
 * <p>It follows only calls that the weaver's own call graph follows too. So whatever it finds, a
 * weaver that was given these classes has seen, and a build that is up to date raises no alarm.
 */
final class CallTree {
  private final ClassFiles classes;
  private final Predicate<Member> isFollowed;
  private final List<Member> methods = new ArrayList<>();
  private final Set<Member> reached = new HashSet<>();
  private final Set<String> created = new HashSet<>();
  private final List<Instruction> lambdas = new ArrayList<>();
  private final Map<String, Instruction> virtualCalls = new LinkedHashMap<>();

  private CallTree(ClassFiles classes, Predicate<Member> isFollowed) {
    this.classes = classes;
    this.isFollowed = isFollowed;
  }

  /** Returns a method and those that it runs, the nearest first, as far as they pass a test. */
  static List<Member> from(Member root, ClassFiles classes, Predicate<Member> isFollowed) {
    CallTree tree = new CallTree(classes, isFollowed);
    tree.reach(root);
    int visited = 0;
    while (visited < tree.methods.size()) {
      while (visited < tree.methods.size()) {
        tree.visit(tree.methods.get(visited++));
      }
      tree.virtualCalls.values().forEach(tree::dispatch);
    }
    return tree.methods;
  }

  private void visit(Member method) {
    Instruction lastLambda = null;
    for (Instruction instruction : method.code()) {
      Reference target = instruction.target;
      if (instruction.opcode == Instruction.NEW) {
        created.add(target.owner);
      } else if (instruction.lambdaBody != null) {
        lambdas.add(instruction);
        lastLambda = instruction;
      } else if (instruction.isCall() && !WovenNames.isRuntime(target.owner)) {
        call(instruction);
        if (lastLambda != null && isGivenToJdk(lastLambda, target)) {
          run(lastLambda);
        }
        lastLambda = null;
      }
    }
  }

  private void call(Instruction call) {
    Reference target = call.target;
    if (!WovenNames.isHolder(target.owner)) {
      reach(classes.method(target.owner, target));
    }
    boolean isVirtual =
        call.opcode == Instruction.INVOKEVIRTUAL || call.opcode == Instruction.INVOKEINTERFACE;
    if (isVirtual && !target.owner.equals("java/lang/Object")) {
      virtualCalls.putIfAbsent(target + target.descriptor, call);
    }
  }

  private static boolean isGivenToJdk(Instruction lambda, Reference call) {
    String parameters = call.descriptor.substring(0, call.descriptor.indexOf(')'));
    String type = "L" + lambda.target.owner + ";";
    return call.owner.startsWith("java/")
        && parameters.contains(type)
        && !parameters.contains("[" + type);
  }

  private void dispatch(Instruction call) {
    Reference target = call.target;
    for (String receiver : created) {
      if (classes.supertypes(receiver).contains(target.owner)) {
        reach(classes.method(receiver, target));
      }
    }
    for (Instruction lambda : lambdas) {
      if (call.opcode == Instruction.INVOKEINTERFACE
          && lambda.target.name.equals(target.name)
          && classes.supertypes(lambda.target.owner).contains(target.owner)) {
        run(lambda);
      }
    }
  }

  private void run(Instruction lambda) {
    if (lambda.lambdaBody != null) {
      reach(classes.method(lambda.lambdaBody.owner, lambda.lambdaBody));
    }
  }

  private void reach(@Nullable Member method) {
    if (method != null && isFollowed.test(method) && reached.add(method)) {
      methods.add(method);
    }
  }
}
