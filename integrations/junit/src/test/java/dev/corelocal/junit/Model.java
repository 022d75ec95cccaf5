package dev.corelocal.junit;

import dev.corelocal.CoreClock;
import dev.corelocal.CoreLocal;
import dev.corelocal.CurrentCore;
import dev.corelocal.Shared;
import dev.corelocal.SharedResource;
import java.util.ArrayList;
import java.util.List;

/** The state of a small simulator, which the build weaves. */
final class Model {
  @CoreClock static long cycle;
  @CoreLocal static List<String> log = new ArrayList<>(List.of("start"));
  @Shared static final List<Integer> arrivals = new ArrayList<>();

  private Model() {}

  @SharedResource
  static void arrive() {
    arrivals.add(CurrentCore.id());
  }
}
