package dev.corelocal.uniproc.policy;

import dev.corelocal.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * A value that users can give a policy, as a {@code Setting} is for a plugin. The key {@code
 * counter_bits} of the policy {@code ship} at the L3 is written {@code l3.ship.counter_bits}.
 * Immutable.
 *
 * @param <T> what {@link PolicyContext#get} returns for it
 */
public final class PolicyKey<T> {
  private static final String NUMBER = "[-+]?(\\d[\\d_]*\\.?\\d*|\\.\\d+)(e[-+]?\\d{1,3})?[kmg]?";

  private final String name;
  private final String defaultText;
  private final String values;
  private final String meaning;

  /** Returns nothing for text that is not among the values. */
  private final Function<String, Optional<T>> parser;

  private PolicyKey(
      String name,
      String defaultText,
      String values,
      String meaning,
      Function<String, Optional<T>> parser) {
    if (!name.matches("[a-z][a-z0-9_]*")) {
      throw new IllegalArgumentException(
          "a key is named '%s'; use a word in lower case, such as table_entries".formatted(name));
    }
    if (parser.apply(defaultText).isEmpty()) {
      throw new IllegalArgumentException(
          "the default of %s must be %s, not %s".formatted(name, values, defaultText));
    }
    this.name = name;
    this.defaultText = defaultText;
    this.values = values;
    this.meaning = meaning;
    this.parser = parser;
  }

  /** Returns a whole number from {@code least} to {@code most}, such as 4096, 50_000 or 5M. */
  public static PolicyKey<Integer> integer(
      String name, int byDefault, int least, int most, String meaning) {
    return new PolicyKey<>(
        name,
        Integer.toString(byDefault),
        "a whole number from " + least + " to " + most,
        meaning,
        text ->
            decimal(text, least, most)
                .filter(value -> value.stripTrailingZeros().scale() <= 0)
                .map(BigDecimal::intValueExact));
  }

  /** Returns a number from {@code least} to {@code most}. Put its unit in its name. */
  public static PolicyKey<Double> number(
      String name, double byDefault, double least, double most, String meaning) {
    return new PolicyKey<>(
        name,
        written(byDefault),
        written(least) + " to " + written(most),
        meaning,
        text -> decimal(text, least, most).map(BigDecimal::doubleValue));
  }

  /** Returns a switch, written {@code true} or {@code false}. */
  public static PolicyKey<Boolean> flag(String name, boolean byDefault, String meaning) {
    return oneOf(name, byDefault, List.of(true, false), meaning);
  }

  /**
   * Returns a choice among an enum's constants, each written as its {@code toString} in any case.
   */
  public static <E extends Enum<E>> PolicyKey<E> choice(String name, E byDefault, String meaning) {
    return oneOf(
        name, byDefault, List.of(byDefault.getDeclaringClass().getEnumConstants()), meaning);
  }

  /** Returns a key that takes any text. */
  public static PolicyKey<String> text(String name, String byDefault, String meaning) {
    return new PolicyKey<>(name, byDefault, "text", meaning, Optional::of);
  }

  /** Returns the part of the key that follows the level and the policy's name. */
  public String name() {
    return name;
  }

  /** Returns its default as a user would write it. */
  public String defaultText() {
    return defaultText;
  }

  /** Describes what it may be, as in "0 to 1". */
  public String values() {
    return values;
  }

  /** Returns what it sets, in a line. */
  public String meaning() {
    return meaning;
  }

  /**
   * Reads a value that a user gave under {@code key}.
   *
   * @throws BadInputException if it is not among the values
   */
  public T parse(String key, String text) {
    return parser
        .apply(text)
        .orElseThrow(
            () -> new BadInputException(key + " must be " + values + ", not '" + text + "'", key));
  }

  private static <T> PolicyKey<T> oneOf(String name, T byDefault, List<T> choices, String meaning) {
    List<String> words = choices.stream().map(choice -> word(choice.toString())).toList();
    return new PolicyKey<>(
        name,
        word(byDefault.toString()),
        String.join(", ", words).replaceFirst(", ([^,]*)$", " or $1"),
        meaning,
        text -> choices.stream().filter(it -> word(it.toString()).equals(word(text))).findFirst());
  }

  private static Optional<BigDecimal> decimal(String text, double least, double most) {
    String word = word(text);
    if (!word.matches(NUMBER)) {
      return Optional.empty();
    }
    int thousands = "kmg".indexOf(word.charAt(word.length() - 1)) + 1;
    return Optional.of(
            new BigDecimal(word.replaceAll("[_kmg]", "")).scaleByPowerOfTen(3 * thousands))
        .filter(value -> value.doubleValue() >= least && value.doubleValue() <= most);
  }

  /** Returns the fewest digits that read back as the value, which are the same on every JDK. */
  private static String written(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
      if (rounded.doubleValue() == value) {
        return rounded.stripTrailingZeros().toPlainString();
      }
    }
  }

  private static String word(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }
}
