package dev.corelocal.launch.spi.port;

import static java.util.stream.Collectors.joining;

import java.util.Collection;

/** The phrases that a port's report and its marks file have in common. */
final class Wording {
  private static final int MOST_NAMED = 3;

  private Wording() {}

  /** Returns a count with its noun, as in "1 class" and "2 classes". */
  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  /** Returns the first few items, and how many more there are. */
  static String firstFew(Collection<?> items) {
    String first = items.stream().limit(MOST_NAMED).map(Object::toString).collect(joining(", "));
    return items.size() > MOST_NAMED
        ? first + " and " + (items.size() - MOST_NAMED) + " more"
        : first;
  }
}
