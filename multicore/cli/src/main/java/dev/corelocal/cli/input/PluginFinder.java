package dev.corelocal.cli.input;

import dev.corelocal.engine.internal.ConfiguredPlugin;
import dev.corelocal.engine.plugin.Plugin;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;

/** Finds the built-in plugins, and those on users' class paths. */
final class PluginFinder {
  private static final String SERVICE_FILE = "META-INF/services/" + Plugin.class.getName();

  /** Members of {@code stats.json}, and the tables of a configuration that have no fixed keys. */
  private static final String RESERVED =
      "format|inexact|cores|workload|plugins|id|arguments|exitStatus|fault|instructions|cycles|ipc"
          + "|loads|stores|branches|forwardedLoads|mispredictions|wrongPathInstructions|itlb|dtlb"
          + "|seconds|restarts|solo|slowdown|mix|activity|cpiStack|sharedAccesses";

  private PluginFinder() {}

  static List<Plugin> builtIn() {
    return load(PluginFinder.class.getClassLoader());
  }

  /** Returns the plugins on a class path, each of which has a name that is not yet taken. */
  static List<Plugin> on(Settings.PluginEntry entry, Collection<String> taken)
      throws BadInputException, IOException {
    String place = entry.place() + ": " + entry.classPath();
    List<URL> urls = new ArrayList<>();
    for (Path path : entry.paths()) {
      urls.add(path.toUri().toURL());
    }
    try {
      List<Plugin> plugins =
          load(new URLClassLoader(urls.toArray(URL[]::new), new EngineOnlyLoader()));
      if (plugins.isEmpty()) {
        throw new BadInputException(
            "%s has no plugin; list the class in %s, or mark it @AutoService(Plugin.class)"
                .formatted(place, SERVICE_FILE));
      }
      Set<String> names = new HashSet<>(taken);
      for (Plugin plugin : plugins) {
        String name = ConfiguredPlugin.of(plugin, Map.of()).name();
        if (!names.add(name) || isReserved(name)) {
          throw new BadInputException(
              "%s: the name %s is taken; give the plugin another".formatted(place, name));
        }
      }
      return plugins;
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      throw new BadInputException(
          "%s: cannot load the plugin: %s%s"
              .formatted(place, e, e.getCause() == null ? "" : ", from " + e.getCause()));
    }
  }

  private static boolean isReserved(String name) {
    return name.matches(RESERVED)
        || Configuration.builtInKeys().stream().anyMatch(key -> (key + ".").startsWith(name + "."));
  }

  private static List<Plugin> load(ClassLoader loader) {
    return ServiceLoader.load(Plugin.class, loader).stream()
        .map(ServiceLoader.Provider::get)
        .toList();
  }
}
