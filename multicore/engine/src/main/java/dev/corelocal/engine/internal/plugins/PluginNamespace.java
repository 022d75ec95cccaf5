package dev.corelocal.engine.internal.plugins;

import dev.corelocal.engine.internal.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The names that one plugin uses.
 *
 * @param series those that it has declared
 * @param countersAsked those that it has read as 0, which the simulator may not have
 * @param fullNames of its results, by its own names
 */
record PluginNamespace(
    String plugin, Set<String> series, Set<String> countersAsked, Map<String, String> fullNames) {
  PluginNamespace(String plugin) {
    this(plugin, new HashSet<>(), new HashSet<>(), new HashMap<>());
  }

  /**
   * Returns a result's full name, unless that would clash with another as a member of a JSON
   * object.
   */
  String fullName(String name) {
    return fullNames.computeIfAbsent(name, this::admit);
  }

  private String admit(String name) {
    String fullName = plugin + "." + Names.checkPath(name);
    for (String other : fullNames.values()) {
      if (other.startsWith(fullName + ".") || fullName.startsWith(other + ".")) {
        throw new IllegalArgumentException(
            "the results %s and %s clash; rename one".formatted(fullName, other));
      }
    }
    return fullName;
  }
}
