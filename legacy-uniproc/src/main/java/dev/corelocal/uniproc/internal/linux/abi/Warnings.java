package dev.corelocal.uniproc.internal.linux.abi;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the user is told about a guest's run. Each text is kept once, up to a limit. */
public final class Warnings {
  private static final int MOST_KEPT = 100;

  private final Set<String> texts = new LinkedHashSet<>();

  /** Adds a warning, and returns whether it is new. */
  public boolean add(String text) {
    return texts.size() < MOST_KEPT && texts.add(text);
  }

  public List<String> toList() {
    return List.copyOf(texts);
  }
}
