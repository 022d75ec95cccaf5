package dev.corelocal.engine.internal;

import java.util.HashSet;
import java.util.Set;

/**
 * The names that one plugin uses.
 *
 * @param series those that it has declared
 * @param countersAsked those that it has read as 0, which the simulator may not have
 */
record Vocabulary(String plugin, Set<String> series, Set<String> countersAsked) {
  Vocabulary(String plugin) {
    this(plugin, new HashSet<>(), new HashSet<>());
  }

  String fullName(String name) {
    return plugin + "." + Names.checkPath(name);
  }
}
