package dev.corelocal.cli.input;

import dev.corelocal.engine.Simulation;
import dev.corelocal.uniproc.config.ConfigException;
import dev.corelocal.uniproc.config.Parameter;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The plugins for a user's simulator, and the frequency that turns its cycles into seconds. */
public record LaunchPlugins(PluginUse plugins, long hertz) {
  private static final Parameter FREQUENCY = Parameter.CORE_FREQUENCY;

  /** Checks the settings. A built-in plugin runs only if one of its keys is set. */
  public static LaunchPlugins resolve(Settings settings) throws BadInputException, IOException {
    try {
      Map<String, String> values = settings.values();
      PluginUse plugins = PluginUse.takeFrom(values, settings, /* builtInsRun= */ false);
      plugins.checkKeys(values.keySet(), List.of(FREQUENCY.key(), RunKey.INTERVAL.key()));
      String frequency = values.getOrDefault(FREQUENCY.key(), "1GHz");
      return new LaunchPlugins(plugins, FREQUENCY.domain().parse(FREQUENCY.key(), frequency));
    } catch (ConfigException e) {
      throw settings.locate(e);
    }
  }

  /** Sets up a simulation, and returns it. */
  public Simulation addTo(Simulation simulation) {
    return plugins.addTo(simulation).frequency(hertz);
  }
}
