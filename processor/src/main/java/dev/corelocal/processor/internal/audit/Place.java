package dev.corelocal.processor.internal.audit;

import java.util.Comparator;

/**
 * A line of source.
 *
 * @param file the source file, under its package's folders
 * @param line counted from 1, or 0 if the class was compiled without line numbers
 * @param method the qualified name of the method
 */
public record Place(String file, int line, String method) implements Comparable<Place> {
  private static final Comparator<Place> ORDER =
      Comparator.comparing(Place::file).thenComparingInt(Place::line).thenComparing(Place::method);

  @Override
  public int compareTo(Place other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line;
  }
}
