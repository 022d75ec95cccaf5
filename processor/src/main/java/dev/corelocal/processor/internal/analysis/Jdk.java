package dev.corelocal.processor.internal.analysis;

import com.google.common.collect.ImmutableSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** What the analysis assumes about methods whose code it does not have, judged by their names. */
final class Jdk {
  private static final Pattern VALUE =
      Pattern.compile(
          ".|Ljava/(lang/(String|Class|Boolean|Byte|Character|Short|Integer|Long|Float|Double)"
              + "|math/Big(Integer|Decimal));");

  private static final Pattern MUTATOR =
      Pattern.compile(
          "(add|put|set|remove|offer|poll|compute|getAnd|compareAnd|load|register|write|print"
              + "|increment|decrement|accumulate|update|retain|replace).*"
              + "|clear|push|pop|append|insert|delete|merge|sort|flip|and|or|xor"
              + "|next(Int|Long|Float|Double|Boolean|Bytes|Gaussian)");

  private static final Pattern STATIC_MUTATOR =
      Pattern.compile("fill|sort|parallelSort|setAll|addAll|shuffle|reverse|swap|rotate|copy");

  private static final Pattern VIEW =
      Pattern.compile(
          "(get|peek|first|last|orElse|computeIf|synchronized).*|iterator|listIterator|next"
              + "|values|keySet|entrySet|subList|element|elementAt|append|requireNonNull|asList");

  private static final Pattern SELF_CONTAINED =
      Pattern.compile(
          "\\[.*|java/lang/(Object|Enum|Record|String|StringBuilder|Math|StrictMath|Boolean|Byte"
              + "|Character|Short|Integer|Long|Float|Double)"
              + "|java/util/(\\w*(List|Map|Set|Deque|Queue)|Vector|Stack|Hashtable|Arrays"
              + "|Collection|Collections|Objects|Iterator|Optional|concurrent/atomic/.*)");

  /** Methods of those classes that read system properties, or a generator of the whole JVM. */
  private static final ImmutableSet<String> READS_OUTSIDE =
      ImmutableSet.of("getBoolean", "getInteger", "getLong", "random", "shuffle");

  private Jdk() {}

  /** Returns whether values of a type cannot change, and have no identity worth keeping. */
  static boolean isValue(String descriptor) {
    return descriptor.length() == 1
        || (descriptor.startsWith("Ljava/") && VALUE.matcher(descriptor).matches());
  }

  /** Returns how a call concerns the calling core, if it does. */
  static @Nullable Touch touchOf(MethodInsnNode call) {
    return switch (call.owner) {
      case "java/lang/System" ->
          switch (call.name) {
            case "exit" -> Touch.EXIT;
            case "setIn", "setOut", "setErr" -> Touch.OUTPUT;
            default -> null;
          };
      case "java/lang/Runtime" ->
          call.name.equals("exit") || call.name.equals("halt") ? Touch.EXIT : null;
      case "java/lang/Class" -> call.name.equals("forName") ? Touch.TRIGGER : null;
      case "java/io/PrintStream" -> call.name.equals("<init>") ? null : Touch.OUTPUT;
      default -> null;
    };
  }

  static boolean isStandardInput(FieldInsnNode access) {
    return access.owner.equals("java/lang/System") && access.name.equals("in");
  }

  /** Returns which operand a call changes, counting the receiver as the first, or else -1. */
  static int mutatedOperand(MethodInsnNode call) {
    if (call.getOpcode() != Opcodes.INVOKESTATIC) {
      boolean perThread = call.owner.endsWith("ThreadLocal") || call.owner.endsWith("/PrintStream");
      boolean immutable = isValue("L" + call.owner + ";");
      return !perThread && !immutable && MUTATOR.matcher(call.name).matches() ? 0 : -1;
    }
    if (call.name.equals("arraycopy")) {
      return 2;
    }
    return call.owner.startsWith("java/util/") && STATIC_MUTATOR.matcher(call.name).matches()
        ? 0
        : -1;
  }

  /** Returns whether a call's result is its first operand, a part of it or a view of it. */
  static boolean returnsView(MethodInsnNode call) {
    return !call.owner.endsWith("ThreadLocal") && VIEW.matcher(call.name).matches();
  }

  /** Returns whether a call only makes an empty object or boxes a number. */
  static boolean cannotFail(MethodInsnNode call) {
    return call.name.equals("<init>")
        || (call.name.equals("valueOf") && !call.desc.startsWith("(L"));
  }

  /** Returns whether a call depends on, and changes, nothing but its operands. */
  static boolean isSelfContained(MethodInsnNode call) {
    if (call.owner.equals("java/util/Random")) {
      return !call.desc.equals("()V");
    }
    return call.name.equals("arraycopy")
        || call.name.equals("desiredAssertionStatus")
        || (SELF_CONTAINED.matcher(call.owner).matches() && !READS_OUTSIDE.contains(call.name));
  }
}
