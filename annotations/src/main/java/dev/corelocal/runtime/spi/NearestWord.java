package dev.corelocal.runtime.spi;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Guesses what a misspelt word was meant to be. */
public final class NearestWord {
  /** No key is near this long, and the search takes time with the length. */
  private static final int LONGEST_WORD = 200;

  private NearestWord() {}

  /** Returns the candidate that is fewest edits from {@code word}, unless even that is far off. */
  public static Optional<String> to(String word, Collection<String> candidates) {
    if (word.length() > LONGEST_WORD) {
      return Optional.empty();
    }
    String lower = word.toLowerCase(Locale.ROOT);
    Optional<String> nearest =
        candidates.stream()
            .min(Comparator.comparingInt(candidate -> distance(lower, candidate)))
            .filter(candidate -> distance(lower, candidate) <= Math.max(2, word.length() / 3));
    return nearest.isPresent()
        ? nearest
        : candidates.stream().filter(known -> known.endsWith("." + lower)).findFirst();
  }

  private static int distance(String from, String to) {
    int[] row = new int[to.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int substitution = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(substitution, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
