package dev.corelocal.processor.internal.check;

import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;

/** Which of the JDK's objects the check watches, and how its methods pass them along. */
final class JdkCalls {
  private static final Pattern STATEFUL =
      Pattern.compile(
          "java\\.(lang\\.StringBu(ilder|ffer)|util\\.(concurrent\\.atomic\\..*|zip\\..*"
              + "|(Splittable)?Random|BitSet|Date|\\w*Calendar|Scanner|String(Joiner|Tokenizer)"
              + "|Observable|Optional|regex\\.Matcher|\\w*SummaryStatistics)|security\\.SecureRandom"
              + "|nio\\.\\w*Buffer\\w*|text\\.\\w*Format|io\\.(\\w*(Reader|Writer|putStream)"
              + "|PrintStream|RandomAccessFile))|jdk\\.random\\..*");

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
