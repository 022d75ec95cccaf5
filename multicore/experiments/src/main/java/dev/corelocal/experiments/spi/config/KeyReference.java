package dev.corelocal.experiments.spi.config;

import com.google.common.collect.Iterables;
import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.PluginSettings;
import dev.corelocal.chip.spi.config.RunKey;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.plugin.Setting;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.config.SysrootKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The manual's page of keys, in Markdown, from the definitions that the parser uses. */
public final class KeyReference {
  private final List<String> lines = new ArrayList<>();

  private KeyReference() {}

  /** Returns the page, with the built-in plugins and those of {@code settings}. */
  public static List<String> lines(Settings settings) throws IOException {
    KeyReference page = new KeyReference();
    page.lines.add("# Keys");
    page.lines.add("");
    page.lines.add(
        "`corelocal keys` prints this page. [configuration.md](configuration.md) says how to set a key.");
    page.addRunKeys();
    page.addMachineKeys();
    try {
      PluginSettings.takeFrom(settings.values(), settings, /* builtInsRun= */ true)
          .choices()
          .stream()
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
