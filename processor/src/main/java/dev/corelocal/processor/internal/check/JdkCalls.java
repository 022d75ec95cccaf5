package dev.corelocal.processor.internal.check;

import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;

/** What the JDK's methods do to their operands, judged by their names. */
final class JdkCalls {
  private static final Pattern STATEFUL =
      Pattern.compile(
          "java\\.(lang\\.StringBu(ilder|ffer)|util\\.(concurrent\\.atomic\\..*|zip\\..*"
              + "|(Splittable)?Random|BitSet|Date|\\w*Calendar|Scanner|String(Joiner|Tokenizer)"
              + "|Observable|Optional|regex\\.Matcher|\\w*SummaryStatistics)|security\\.SecureRandom"
              + "|nio\\.\\w*Buffer\\w*|text\\.\\w*Format|io\\.(\\w*(Reader|Writer|putStream)"
              + "|PrintStream|RandomAccessFile))|jdk\\.random\\..*");

  private static final Pattern VALUE =
      Pattern.compile(
          ".|Ljava/(lang/(String|Class|Boolean|Byte|Character|Short|Integer|Long|Float|Double)"
              + "|math/\\w+);");

  private static final Pattern CHANGES_RECEIVER =
      Pattern.compile(
          "(add|put|set|remove|offer|poll|compute|getAnd|(weakC|c)ompareAnd|lazySet|load|write"
              + "|print|read|increment|decrement|accumulate|update|retain|replace|append|insert"
              + "|delete|drain|take|skip|clear|reset|sumThen|getThen).*"
              + "|push|pop|merge|sort|flip|rewind|compact|and|andNot|or|xor|reverse|roll|newLine"
              + "|format|parse|find|matches|lookingAt|ints|longs|doubles"
              + "|next(Int|Long|Float|Double|Boolean|Bytes?|Short|Gaussian|Exponential|Line|Token)");

  private static final Pattern CHANGES_FIRST_ARGUMENT =
      Pattern.compile(
          "java/util/(Arrays|Collections)\\.(fill|sort|parallel.*|setAll|addAll|replaceAll|shuffle"
              + "|reverse|swap|rotate|copy)|.*\\.(drainTo|nextBytes|toArray|read|readFully"
              + "|readNBytes|copyInto)|java/nio/.*\\.get");

  private static final Pattern KEEPS_ARGUMENTS =
      Pattern.compile(
          "(add|put|offer|insertElement|compute|compareAnd).*|.*[sS]et.*|push|merge|replace|fill");

  private static final Pattern READS_ANY_OBJECT =
      Pattern.compile("print|println|append|valueOf|toString|equals");

  private static final Pattern RETURNS_VIEW =
      Pattern.compile(
          ".*[iI]terator|.*[kK]eySet|.*[eE]ntrySet|values|reversed|(sub|head|tail|descending).*");

  private JdkCalls() {}

  /** Returns whether the objects of a class of the JDK hold state that a simulator would keep. */
  static boolean hasState(Class<?> type) {
    return Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)
        || Map.Entry.class.isAssignableFrom(type)
        || STATEFUL.matcher(type.getName()).matches();
  }

  /** Returns whether values of a type never change. */
  static boolean isValue(String descriptor) {
    return VALUE.matcher(descriptor).matches();
  }

  static boolean changesReceiver(String owner, String method, String descriptor) {
    return CHANGES_RECEIVER.matcher(method).matches()
        || (owner.equals("java/util/Scanner") && method.equals("next"))
        || (owner.startsWith("java/nio/")
            && method.startsWith("get")
            && descriptor.startsWith("()"));
  }

  static boolean changesArgument(String owner, String method, int index, String descriptor) {
    return (index == 0 && CHANGES_FIRST_ARGUMENT.matcher(owner + "." + method).matches())
        || (method.equals("getChars") && descriptor.equals("[C"))
        || descriptor.equals("Ljava/util/Random;");
  }

  /** A parameter of type {@code Object} is most often an element, which is only passed along. */
  static boolean looksInto(String method, String parameterDescriptor) {
    return !parameterDescriptor.equals("Ljava/lang/Object;")
        || READS_ANY_OBJECT.matcher(method).matches();
  }

  static boolean keepsArguments(String method) {
    return KEEPS_ARGUMENTS.matcher(method).matches();
  }

  static boolean returnsView(String method) {
    return RETURNS_VIEW.matcher(method).matches();
  }
}
