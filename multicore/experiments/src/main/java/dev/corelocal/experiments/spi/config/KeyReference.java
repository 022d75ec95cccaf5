package dev.corelocal.experiments.spi.config;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.google.common.collect.Iterables;
import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.PluginSettings;
import dev.corelocal.chip.spi.config.RunKey;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.plugin.Setting;
import dev.corelocal.uniproc.policy.PolicyKey;
import dev.corelocal.uniproc.spi.config.DeclaredKey;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.config.SysrootKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The manual's page of keys, in Markdown, from the definitions that the parser uses. */
public final class KeyReference {
  private final List<String> lines = new ArrayList<>();

  private KeyReference() {}

  /** Returns the page, with the built-in plugins and policies, and those of {@code settings}. */
  public static List<String> lines(Settings settings) throws IOException {
    KeyReference page = new KeyReference();
    page.lines.add("# Keys");
    page.lines.add("");
    page.lines.add(
        "`corelocal keys` prints this page. [configuration.md](configuration.md) says how to set a key.");
    page.addRunKeys();
    page.addMachineKeys();
    try {
      PluginSettings plugins =
          PluginSettings.takeFrom(settings.values(), settings, /* builtInsRun= */ true);
      page.addPolicyKeys(plugins.policies().declaredKeys());
      plugins.choices().stream()
          .map(PluginSettings.Choice::plugin)
          .sorted(Comparator.comparing(Plugin::name))
          .forEach(page::addKeysOf);
    } catch (BadInputException e) {
      throw settings.locate(e);
    }
    return page.lines;
  }

  private void addRunKeys() {
    addTable("The run", "Default");
    for (RunKey key : RunKey.values()) {
      addKey(key.key(), key.byDefault(), key.domain().describe(), key.meaning());
    }
    addKey(SysrootKey.NAME, "none", "a folder", SysrootKey.MEANING);
  }

  private void addMachineKeys() {
    addTable("The machine", "modern", "simplescalar");
    for (Parameter parameter : Parameter.values()) {
      addKey(
          parameter.key(),
          parameter.valueIn(Preset.MODERN),
          parameter.valueIn(Preset.SIMPLESCALAR),
          parameter.domain().describe(),
          parameter.meaning());
    }
  }

  /** Lists each key once, although it can be set at several levels. */
  private void addPolicyKeys(List<DeclaredKey> keys) {
    Map<String, List<DeclaredKey>> levelsByKey =
        keys.stream()
            .sorted(Comparator.comparing(DeclaredKey::policy))
            .collect(groupingBy(KeyReference::withoutLevel, LinkedHashMap::new, toList()));
    addTable("Policies", "Levels", "Default");
    for (List<DeclaredKey> same : levelsByKey.values()) {
      PolicyKey<?> declaration = same.get(0).declaration();
      List<String> levels = same.stream().map(DeclaredKey::level).distinct().toList();
      addKey(
          levels.size() == 1
              ? same.get(0).key()
              : "LEVEL." + same.get(0).policy() + "." + declaration.name(),
          String.join(", ", levels),
          declaration.defaultText(),
          declaration.values(),
          declaration.meaning());
    }
  }

  /** Two policies may have one name, if they are of different kinds. */
  private static String withoutLevel(DeclaredKey declared) {
    return declared.key().substring(declared.level().length()) + declared.declaration().meaning();
  }

  private void addKeysOf(Plugin plugin) {
    addTable("The plugin " + plugin.name(), "Default");
    for (Setting<?> setting :
        Iterables.concat(List.of(PluginSettings.ENABLED), plugin.settings())) {
      addKey(
          PluginSettings.keyOf(plugin, setting),
          setting.defaultText(),
          setting.values(),
          setting.meaning());
    }
  }

  private void addTable(String heading, String... defaults) {
    lines.addAll(List.of("", "## " + heading, ""));
    lines.add("| Key | " + String.join(" | ", defaults) + " | Values | Meaning |");
    lines.add("|---".repeat(defaults.length + 3) + "|");
  }

  private void addKey(String key, String... cells) {
    lines.add("| `" + key + "` | " + String.join(" | ", cells) + " |");
  }
}
