package dev.corelocal.chip.spi.config;

import static java.util.Objects.requireNonNullElse;

import dev.corelocal.BadInputException;
import dev.corelocal.engine.Simulation;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.plugin.Setting;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.config.Spelling;
import dev.corelocal.uniproc.spi.config.UserPolicies;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The plugins of a run, with their checked settings.
 *
 * @param classPaths where the user's plugins came from, as absolute paths
 * @param policies the classes from there that the machine's keys may name
 */
public record PluginSettings(
    List<Choice> choices, List<String> classPaths, UserPolicies policies, long intervalCycles) {
  /**
   * One plugin.
   *
   * @param settings all of them as text, by their names without the plugin's
   */
  public record Choice(Plugin plugin, boolean enabled, Map<String, String> settings) {}

  /** What each plugin has besides its own settings. */
  public static final Setting<Boolean> ENABLED =
      Setting.flag("enabled", true, "Whether the plugin runs");

  /** Loads the plugins, and removes their keys from {@code values}. */
  public static PluginSettings takeFrom(
      Map<String, String> values, Settings settings, boolean builtInsRun) throws IOException {
    PluginCatalog catalog = new PluginCatalog();
    for (PluginSource source : settings.plugins) {
      catalog.add(source);
    }
    Map<String, String> ofPreset = defaultsOf(values);
    List<Choice> choices = new ArrayList<>();
    for (Plugin plugin : catalog.builtIn) {
      // Whoever sets a plugin's key means it to run.
      boolean isNamed = values.keySet().stream().anyMatch(it -> it.startsWith(plugin.name() + "."));
      for (Setting<?> setting : plugin.settings()) {
        String key = keyOf(plugin, setting);
        if (ofPreset.containsKey(key)) {
          values.putIfAbsent(key, ofPreset.get(key));
        }
      }
      choices.add(choose(plugin, builtInsRun || isNamed, values, settings));
    }
    for (Plugin plugin : catalog.ofUser) {
      choices.add(choose(plugin, true, values, settings));
    }
    RunKey key = RunKey.INTERVAL;
    String interval = requireNonNullElse(values.remove(key.key()), key.byDefault());
    return new PluginSettings(
        choices, catalog.classPaths, catalog.policies, key.domain().parse(key.key(), interval));
  }

  /** Returns the plugins' keys for which the chosen preset has values of its own. */
  private static Map<String, String> defaultsOf(Map<String, String> values) {
    RunKey key = RunKey.PRESET;
    return Preset.named(values.getOrDefault(key.key(), key.byDefault())).pluginChanges();
  }

  /** Returns the files that the plugins' settings name. */
  public List<Path> files() {
    return choices.stream()
        .flatMap(
            choice ->
                choice.plugin().settings().stream()
                    .filter(Setting::isFile)
                    .map(setting -> choice.settings().getOrDefault(setting.name(), "")))
        .filter(text -> !text.isEmpty())
        .map(Path::of)
        .toList();
  }

  /** Returns the names of the plugins that are to run and are not built in. */
  public List<String> userPluginNames() {
    return choices.stream()
        .filter(Choice::enabled)
        .map(Choice::plugin)
        .filter(
            plugin -> plugin.getClass().getClassLoader() != PluginSettings.class.getClassLoader())
        .map(Plugin::name)
        .toList();
  }

  private static Choice choose(
      Plugin plugin, boolean runsByDefault, Map<String, String> values, Settings settings) {
    Map<String, String> own = new LinkedHashMap<>();
    for (Setting<?> setting : plugin.settings()) {
      String key = keyOf(plugin, setting);
      String text = requireNonNullElse(values.remove(key), setting.defaultText());
      if (setting.isFile() && !text.isEmpty()) {
        text = settings.folderOf(key).resolve(text).toString();
      }
      parse(setting, key, text);
      own.put(setting.name(), text);
    }
    String key = keyOf(plugin, ENABLED);
    String enabled = values.remove(key);
    return new Choice(plugin, enabled == null ? runsByDefault : parse(ENABLED, key, enabled), own);
  }

  private static <T> T parse(Setting<T> setting, String key, String text) {
    try {
      return setting.parse(key, text);
    } catch (BadInputException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), key);
    }
  }

  public static String keyOf(Plugin plugin, Setting<?> setting) {
    return plugin.name() + "." + setting.name();
  }

  /** Throws for a key that is not among the others, with a guess among those and the plugins'. */
  public void checkKeys(Set<String> keys, List<String> otherKeys) {
    List<String> known = new ArrayList<>(otherKeys);
    for (Choice choice : choices) {
      known.add(keyOf(choice.plugin(), ENABLED));
      choice.plugin().settings().forEach(setting -> known.add(keyOf(choice.plugin(), setting)));
    }
    for (String key : keys) {
      if (!known.contains(key)) {
        throw Spelling.unknownKey(key, known);
      }
    }
  }

  /** Returns these plugins with none of them running, and with their default settings. */
  PluginSettings disabled() {
    List<Choice> off =
        choices.stream().map(it -> new Choice(it.plugin(), false, Map.of())).toList();
    return new PluginSettings(off, classPaths, policies, Simulation.DEFAULT_PLUGIN_INTERVAL);
  }

  /** Adds the plugins that are to run, and returns the simulation. */
  public Simulation addTo(Simulation simulation) {
    choices.stream()
        .filter(Choice::enabled)
        .forEach(choice -> simulation.addPlugin(choice.plugin(), choice.settings()));
    return simulation.pluginInterval(intervalCycles);
  }
}
