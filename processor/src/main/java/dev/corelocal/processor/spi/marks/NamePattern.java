package dev.corelocal.processor.spi.marks;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Selects classes and members by name. Immutable.
 *
 * <p>{@code *} stands for any part of one name, and {@code **} for any run of names. A nested class
 * follows a dot or a dollar sign. A pattern that ends in parameter types, as {@code L2.read(long,
 * Request)} does, selects only methods; {@code (..)} stands for any parameters.
 */
public final class NamePattern {
  private static final Pattern TOKEN = Pattern.compile("\\*\\*+|\\*|[^*]+");
  private static final Pattern WITH_PARAMETERS = Pattern.compile("([^(]*?)\\s*\\((.*)\\)");
  private static final Pattern TYPE_ARGUMENTS = Pattern.compile("<[^<>]*>");
  private static final List<String> ANY_PARAMETERS = List.of("..");

  private final String text;
  private final String name;
  private final Pattern names;
  private final @Nullable List<String> parameters;

  /** Reads a pattern. Any text is one, though it may match nothing. */
  public NamePattern(String text) {
    this.text = text;
    Matcher method = WITH_PARAMETERS.matcher(text);
    name = dotted(method.matches() ? method.group(1) : text);
    parameters = method.matches() ? erasedTypes(method.group(2)) : null;
    StringBuilder expression = new StringBuilder();
    TOKEN.matcher(name).results().forEach(token -> expression.append(translate(token.group())));
    names = Pattern.compile(expression.toString());
  }

  private static String translate(String token) {
    if (token.startsWith("**")) {
      return ".*";
    }
    return token.equals("*") ? "[^.]*" : Pattern.quote(token);
  }

  private static List<String> erasedTypes(String list) {
    Matcher arguments = TYPE_ARGUMENTS.matcher(list);
    if (arguments.find()) {
      return erasedTypes(arguments.replaceAll(""));
    }
    String types = CharMatcher.whitespace().removeFrom(dotted(list.replace("...", "[]")));
    return Splitter.on(',').omitEmptyStrings().splitToList(types);
  }

  /** Returns a name with dots in place of its slashes and dollar signs. */
  public static String dotted(String name) {
    return name.replace('/', '.').replace('$', '.');
  }

  /** Returns whether the pattern matches the name of a class or a field. */
  public boolean matches(String candidate) {
    return !hasParameters() && matchesName(candidate);
  }

  /** Returns whether the pattern matches a class, or one that encloses it. */
  public boolean matchesClassOrEnclosing(String className) {
    int nesting = className.lastIndexOf('$');
    return matches(className)
        || (nesting > 0 && matchesClassOrEnclosing(className.substring(0, nesting)));
  }

  /** Returns whether the pattern is the very name of this class or field. */
  public boolean namesExactly(String candidate) {
    return !hasParameters() && name.equals(dotted(candidate));
  }

  /** Returns whether the pattern matches a method, whose parameters have these qualified types. */
  public boolean matchesMethod(String method, List<String> types) {
    if (!matchesName(method)) {
      return false;
    }
    if (parameters == null || parameters.equals(ANY_PARAMETERS)) {
      return true;
    }
    boolean same = parameters.size() == types.size();
    for (int i = 0; same && i < types.size(); i++) {
      same = ("." + dotted(types.get(i))).endsWith("." + parameters.get(i));
    }
    return same;
  }

  /** Returns whether the pattern matches a name, whatever parameters it asks for. */
  public boolean matchesName(String candidate) {
    return names.matcher(dotted(candidate)).matches();
  }

  /** Returns whether the pattern has a wildcard in its name. */
  public boolean isWide() {
    return name.contains("*");
  }

  /** Returns whether the pattern ends in parentheses. */
  public boolean hasParameters() {
    return parameters != null;
  }

  /** Returns the dotted name, without any parameters. */
  public String name() {
    return name;
  }

  /** Returns the pattern as the user wrote it. */
  @Override
  public String toString() {
    return text;
  }
}
