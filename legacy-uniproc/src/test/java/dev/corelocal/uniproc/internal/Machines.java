package dev.corelocal.uniproc.internal;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.config.UserPolicies;
import java.util.HashMap;
import java.util.Map;

/** Machines for tests. */
public final class Machines {
  private Machines() {}

  /** Returns the default machine with some {@code KEY=VALUE} settings. */
  public static Machine modern(String... assignments) {
    return modern(UserPolicies.NONE, assignments);
  }

  /** As {@link #modern(String...)}, where keys may name users' classes too. */
  public static Machine modern(UserPolicies policies, String... assignments) {
    Map<String, String> settings = new HashMap<>();
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      settings.put(parts[0], parts[1]);
    }
    try {
      return Machine.of(Preset.MODERN, settings, policies);
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
