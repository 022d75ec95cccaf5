package dev.corelocal.uniproc.internal.linux.abi;

import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the user is told about a guest's run. Each text is kept once, up to a limit. */
public final class Warnings implements Stateful {
  private static final int MOST_KEPT = 100;

  private final Set<String> texts = new LinkedHashSet<>();

  /** Adds a warning, and returns whether it is new. */
  public boolean add(String text) {
    return texts.size() < MOST_KEPT && texts.add(text);
  }

  public List<String> toList() {
    return List.copyOf(texts);
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeAll(texts, out::writeString);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    in.readEach(() -> add(in.readString()));
  }
}
