package dev.corelocal.uniproc.internal;

import dev.corelocal.uniproc.internal.config.ConfigException;
import dev.corelocal.uniproc.internal.config.Machine;
import dev.corelocal.uniproc.internal.config.Preset;
import java.util.HashMap;
import java.util.Map;

/** Machines for tests. */
public final class Machines {
  private Machines() {}

  /** Returns the default machine with some {@code KEY=VALUE} settings. */
  public static Machine modern(String... assignments) {
    Map<String, String> settings = new HashMap<>();
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      settings.put(parts[0], parts[1]);
    }
    try {
      return Machine.of(Preset.MODERN, settings);
    } catch (ConfigException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
