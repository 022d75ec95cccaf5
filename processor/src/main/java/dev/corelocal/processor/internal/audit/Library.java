package dev.corelocal.processor.internal.audit;

import com.google.common.collect.ImmutableMap;
import dev.corelocal.processor.internal.analysis.Flow;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** What the audit assumes about methods whose code it does not have, judged by their names. */
final class Library {
  /** How a call's result is related to its first operand. */
  enum Result {
    UNRELATED,
    /** The operand itself, or a view through which it can be changed. */
    VIEW,
    /** Something that the operand holds. */
    ELEMENT,
    /** A new object that holds what the operands hold. */
    COPY,
    /** A new object that holds the operands. */
    WRAPPER
  }

  private static final Pattern INERT =
      Pattern.compile(
          "java/lang/(String|Class|Boolean|Byte|Character|Short|Integer|Long|Float|Double|Number"
              + "|Enum|Runtime|ClassLoader|\\w*ThreadLocal|(reflect|invoke)/.*)"
              + "|java/(math|time|nio/file|util/logging|util/concurrent/locks)/.*"
              + "|java/util/(Locale|UUID|regex/Pattern|concurrent/ThreadLocalRandom)"
              + "|java/io/File|java/net/UR[IL]|java/nio/(ByteOrder|charset/Charset)"
              + "|java/awt/(Color|Font|Cursor|BasicStroke)|.*/Log(ger)?|.*\\$Logger");

  private static final Pattern HOLDS_STATE =
      Pattern.compile("java/util/.*(Collection|List|Set|Map|Queue|Deque|Iterator|Generator)");

  private static final Pattern MUTATOR =
      Pattern.compile(
          "(add|put|set|remove|offer|poll|compute|getAnd|compareAnd|weakCompareAnd|lazySet|load"
              + "|register|write|print|increment|decrement|accumulate|update|retain|replace|append"
              + "|insert|delete|clear|push|pop|take|drain|reset|apply(?=Pattern))([A-Z].*|ln|f)?"
              + "|merge|sort|flip|reverse|sumThenReset|translate|newLine|countDown");

  /** Objects that even a read moves on, or that work in a scratch area of their own. */
  private static final ImmutableMap<Pattern, Pattern> MUTATORS_BY_OWNER =
      ImmutableMap.of(
          Pattern.compile(".*(Random|RandomGenerator|Twister\\w*|/Scanner|Tokenizer)"),
          Pattern.compile("next.*|ints|longs|doubles|split|skip"),
          Pattern.compile("java/text/.*Format|java/util/Formatter|java/io/Print.*"),
          Pattern.compile("format|parse.*"),
          Pattern.compile("java/util/(Timer|concurrent/(\\w*Executor\\w*|ForkJoinPool))"),
          Pattern.compile("execute|cancel|(submit|invoke|schedule|shutdown).*"),
          Pattern.compile("java/(io|nio/channels|util/zip)/.*"),
          Pattern.compile("(read|skip|seek|deflate|inflate).*"),
          Pattern.compile("java/util/(BitSet|regex/Matcher|\\w*Calendar)|.*/MessageDigest"),
          Pattern.compile("and|andNot|or|xor|find|matches|lookingAt|region|roll|digest"));

  private static final Pattern BUFFER_MUTATOR =
      Pattern.compile(
          "get\\w*\\((\\[.(II)?)?\\).*|(position|limit|order)\\([^)].*|rewind.*|compact.*");

  private static final Pattern STATIC_MUTATOR =
      Pattern.compile(
          "fill|(parallelS|s)(ort|etAll)|addAll|replaceAll|shuffle|reverse|swap|rotate|copy");

  private static final Pattern VIEW =
      Pattern.compile(
          "(synchronized|checked|unmodifiable|descending|sub|head|tail)[A-Z].*|\\w*[iI]terator"
              + "|values|\\w*[kK]eySet|entrySet|elements|keys|append|requireNonNull|asList|wrap"
              + "|array|as\\w+Buffer|reversed|cast|(first|last|floor|ceiling|lower|higher)Entry");

  private static final Pattern ELEMENT =
      Pattern.compile(
          "get(First|Last|Key|Value|OrDefault)?|(peek|poll|remove|orElse|computeIf).*|next"
              + "|previous|pop|take|first|last|\\w*[eE]lement(At)?|putIfAbsent|floor|ceiling");

  private static final Pattern COPY =
      Pattern.compile(
          "clone|copyOf\\w*|toArray|to(List|Set)|collect|stream|filter|sorted|limit|skip|distinct"
              + "|find(First|Any)|min|max");

  private static final Pattern RUNS_LAMBDAS =
      Pattern.compile(
          "forEach\\w*|computeIf.*|compute|merge|\\w*[sS]etAll|\\w+If|replaceAll|sort|if\\w+");

  private Library() {}

  /** Returns whether a class's objects never change, or change in no way that results show. */
  static boolean isInert(String className) {
    return INERT.matcher(className).matches();
  }

  /** Returns whether the methods of an interface are judged here to change its objects. */
  static boolean holdsState(String interfaceName) {
    return !interfaceName.startsWith("java") || HOLDS_STATE.matcher(interfaceName).matches();
  }

  static boolean runsLambdasAtOnce(MethodInsnNode call) {
    return call.owner.startsWith("java/")
        && (call.desc.contains("/function/") || call.desc.contains("/Comparator;"))
        && (call.owner.startsWith("java/util/stream/")
            || RUNS_LAMBDAS.matcher(call.name).matches());
  }

  /** Returns whether the model here describes a call better than the audited overrides do. */
  static boolean isContainer(String className) {
    return className.equals("java/lang/Iterable")
        || (className.startsWith("java/util/")
            && className.lastIndexOf('/') == "java/util".length());
  }

  /** Returns which operand a call changes, counting the receiver as the first, or else -1. */
  static int changedOperand(MethodInsnNode call) {
    if (call.getOpcode() == Opcodes.INVOKESTATIC) {
      if (call.name.equals("arraycopy")) {
        return 2;
      }
      return call.owner.startsWith("java/util/") && STATIC_MUTATOR.matcher(call.name).matches()
          ? 0
          : -1;
    }
    return !isInert(call.owner) && changesReceiver(call) ? 0 : -1;
  }

  /** Returns which further operand a call fills or draws from, or else -1. */
  static int alsoChangedOperand(MethodInsnNode call) {
    return switch (call.name) {
      case "read", "readFully", "nextBytes" -> call.desc.startsWith("([") ? 1 : -1;
      case "get" -> call.owner.startsWith("java/nio/") && call.desc.startsWith("([") ? 1 : -1;
      case "getChars" -> call.desc.equals("(II[CI)V") ? 3 : -1;
      case "shuffle" -> call.desc.contains("Random") ? 1 : -1;
      default -> -1;
    };
  }

  private static boolean changesReceiver(MethodInsnNode call) {
    if (call.owner.startsWith("java/nio/")
        && BUFFER_MUTATOR.matcher(call.name + call.desc).matches()) {
      return true;
    }
    return MUTATOR.matcher(call.name).matches()
        || MUTATORS_BY_OWNER.entrySet().stream()
            .anyMatch(
                rule ->
                    rule.getValue().matcher(call.name).matches()
                        && rule.getKey().matcher(call.owner).matches());
  }

  static Result resultOf(MethodInsnNode call) {
    if (Flow.operandCount(call) == 0 || isInert(call.owner)) {
      return Result.UNRELATED;
    }
    if (VIEW.matcher(call.name).matches()) {
      return Result.VIEW;
    }
    if (COPY.matcher(call.name).matches()) {
      return Result.COPY;
    }
    if (call.name.equals("of")
        || call.name.equals("ofNullable")
        || call.name.startsWith("singleton")) {
      return call.desc.startsWith("([") ? Result.COPY : Result.WRAPPER;
    }
    return ELEMENT.matcher(call.name).matches() ? Result.ELEMENT : Result.UNRELATED;
  }
}
