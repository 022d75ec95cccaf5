package dev.corelocal.engine.internal.plugins;

import dev.corelocal.engine.internal.Names;
import dev.corelocal.engine.plugin.InputException;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.plugin.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A plugin with checked settings.
 *
 * @param values by the settings' names, with the defaults
 */
public record ConfiguredPlugin(Plugin plugin, String name, Map<String, Object> values) {
  /** Checks the settings, which are by their names without the plugin's. */
  public static ConfiguredPlugin of(Plugin plugin, Map<String, String> given) {
    String name = Names.checkWord("a plugin", plugin.name());
    Map<String, Object> values = new LinkedHashMap<>();
    for (Setting<?> setting : plugin.settings()) {
      String text = given.getOrDefault(setting.name(), setting.defaultText());
      values.put(setting.name(), setting.parse(name + "." + setting.name(), text));
    }
    for (String key : given.keySet()) {
      if (!values.containsKey(key)) {
        throw new InputException(
            "the plugin %s has no setting %s; it has %s".formatted(name, key, values.keySet()));
      }
    }
    return new ConfiguredPlugin(plugin, name, values);
  }

  /** Returns the plugins in their turns: as given, but each after those that it names. */
  static List<ConfiguredPlugin> inTurn(List<ConfiguredPlugin> plugins) {
    List<ConfiguredPlugin> waiting = new ArrayList<>(plugins);
    List<ConfiguredPlugin> ordered = new ArrayList<>();
    while (!waiting.isEmpty()) {
      List<String> names = waiting.stream().map(ConfiguredPlugin::name).toList();
      if (Set.copyOf(names).size() < names.size()) {
        throw new InputException("two plugins have the same name, among " + names);
      }
      ConfiguredPlugin next =
          waiting.stream()
              .filter(candidate -> Collections.disjoint(candidate.plugin.runsAfter(), names))
              .findFirst()
              .orElseThrow(
                  () -> new InputException("each of the plugins " + names + " runs after another"));
      waiting.remove(next);
      ordered.add(next);
    }
    return ordered;
  }
}
