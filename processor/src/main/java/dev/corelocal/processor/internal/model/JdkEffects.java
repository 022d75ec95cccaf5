package dev.corelocal.processor.internal.model;

import com.google.common.collect.ImmutableList;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;

/**
 * What the JDK's methods may change, judged by their names, and which of its types never change.
 *
 * <p>Owners are internal names. A call's owner may be a class of the program that inherits the
 * method, so a rule names owners only where the method's name is harmless on others.
 */
public final class JdkEffects {
  private static final Pattern VALUE =
      Pattern.compile(
          "Ljava/(lang/(String|Class|Boolean|Byte|Character|Short|Integer|Long|Float|Double)"
              + "|math/\\w+);");

  private static final String ANY_OWNER = ".*";
  private static final String BUFFER = "java/nio/\\w*Buffer";

  private static final ImmutableList<Rule> CHANGE_RECEIVER =
      ImmutableList.of(
          Rule.named(
              ANY_OWNER,
              "(add|put|set|remove|offer|poll|compute|getAnd|(weakC|c)ompareAnd|lazySet|load"
                  + "|register|write|print|increment|decrement|accumulate|update|retain|replace"
                  + "|append|insert|delete|clear|push|pop|drain|reset)([A-Z0-9_]\\w*|ln|f)?"
                  + "|take(First|Last)?|merge|sort|flip|reverse|(sum|get)ThenReset|translate"
                  + "|applyPattern|newLine|countDown|roll|next(Int|Long|Float|Double|Boolean"
                  + "|Bytes?|Short|Gaussian|Exponential|Line|Token)"),
          Rule.described(
              ANY_OWNER,
              "(and|andNot|or|xor)\\(Ljava/util/BitSet;\\)V"
                  + "|read\\((\\[[BC](II)?)?\\)I|readLine\\(\\).*"),
          // Objects that even a read moves on, or that work in a scratch area of their own.
          Rule.named(
              ".*(Random|RandomGenerator|Twister\\w*|/Scanner|Tokenizer)",
              "(next|find)\\w*|ints|longs|doubles|split|skip"),
          Rule.named("java/text/.*Format|java/util/Formatter|java/io/Print.*", "format|parse\\w*"),
          Rule.named(
              "java/util/(Timer|concurrent/(\\w*Executor\\w*|ForkJoinPool))",
              "execute|cancel|(submit|invoke|schedule|shutdown)\\w*"),
          Rule.named("java/(io|nio/channels|util/zip)/.*", "(read|skip|seek|deflate|inflate)\\w*"),
          Rule.named("java/util/regex/Matcher", "find|matches|lookingAt|region"),
          Rule.named(".*/MessageDigest", "digest"),
          Rule.described(
              BUFFER,
              "get\\w*\\((\\[.(II)?)?\\).*|(position|limit|order)\\([^)].*|(rewind|compact).*"));

  private static final ImmutableList<Rule> CHANGE_FIRST_ARGUMENT =
      ImmutableList.of(
          Rule.named(
              "java/util/(Arrays|Collections)",
              "fill|sort|setAll|parallel(Sort|SetAll|Prefix)|addAll|replaceAll|shuffle|reverse"
                  + "|swap|rotate|copy"),
          Rule.named(ANY_OWNER, "drainTo"));

  /** Methods that fill whichever array or buffer they are given. */
  private static final ImmutableList<Rule> FILL_ARGUMENT =
      ImmutableList.of(
          Rule.named(ANY_OWNER, "read|readFully|readNBytes|nextBytes|getChars|toArray|copyInto"),
          Rule.named(BUFFER, "get"));

  private static final Pattern FILLABLE = Pattern.compile("\\[.*|L" + BUFFER + ";");

  private static final Pattern GENERATOR =
      Pattern.compile("Ljava/util/(Random|random/RandomGenerator);");

  private JdkEffects() {}

  /** Returns whether values of a type cannot change, and have no identity worth keeping. */
  public static boolean isValue(String descriptor) {
    return descriptor.length() == 1 || VALUE.matcher(descriptor).matches();
  }

  /** Returns whether an instance method may change the object that it is called on. */
  public static boolean changesReceiver(String owner, String name, String descriptor) {
    return !isValue("L" + owner + ";") && anyCovers(CHANGE_RECEIVER, owner, name, descriptor);
  }

  /** Returns whether a method may change an argument, counted from 0 without the receiver. */
  public static boolean changesArgument(String owner, String name, String descriptor, int index) {
    if (name.equals("arraycopy")) {
      return index == 2;
    }
    String parameter = Type.getArgumentTypes(descriptor)[index].getDescriptor();
    return (index == 0 && anyCovers(CHANGE_FIRST_ARGUMENT, owner, name, descriptor))
        || (FILLABLE.matcher(parameter).matches()
            && anyCovers(FILL_ARGUMENT, owner, name, descriptor))
        || (owner.startsWith("java/") && GENERATOR.matcher(parameter).matches());
  }

  private static boolean anyCovers(
      ImmutableList<Rule> rules, String owner, String name, String descriptor) {
    String method = name + descriptor;
    return rules.stream()
        .anyMatch(
            rule ->
                rule.methods().matcher(method).matches() && rule.owners().matcher(owner).matches());
  }

  /** Some methods of some owners, where a method is its name followed by its descriptor. */
  private record Rule(Pattern owners, Pattern methods) {
    static Rule named(String owners, String names) {
      return described(owners, "(" + names + ")\\(.*");
    }

    static Rule described(String owners, String methods) {
      return new Rule(Pattern.compile(owners), Pattern.compile(methods));
    }
  }
}
