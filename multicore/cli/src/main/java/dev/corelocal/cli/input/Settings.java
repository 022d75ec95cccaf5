package dev.corelocal.cli.input;

import dev.corelocal.uniproc.config.ConfigException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a user has asked for, unchecked, with where each piece was said. A later value wins. */
public final class Settings {
  /** A workload's command, the folder that it runs in, and where it was given. */
  record WorkloadEntry(String command, Path folder, String place) {}

  private final Map<String, String> values = new LinkedHashMap<>();
  private final Map<String, String> places = new LinkedHashMap<>();
  final List<WorkloadEntry> workloads = new ArrayList<>();

  /** Creates settings that ask for nothing. */
  public Settings() {}

  /** Sets a key. {@code place} is a file and line, or a flag. */
  public void set(String key, String value, String place) {
    values.put(key, value);
    places.remove(key);
    places.put(key, place);
  }

  /** Sets a key from a flag, unless the flag was not given and so is null. */
  public void setByFlag(RunKey key, String flag, @Nullable Object value) {
    if (value != null) {
      set(key.key(), value.toString(), flag);
    }
  }

  /** Sets a key from {@code --set KEY=VALUE}, where the value may be quoted as in TOML. */
  public void assign(String assignment) throws BadInputException {
    String[] parts = assignment.split("=", 2);
    if (parts.length != 2) {
      throw new BadInputException(
          "--set takes KEY=VALUE, such as l2.size=4MiB, not '" + assignment + "'");
    }
    set(parts[0].strip(), parts[1].strip().replaceFirst("^([\"'])(.*)\\1$", "$2"), "--set");
  }

  /** Replaces the workloads with commands that run in the current folder. */
  public void setWorkloads(List<String> commands) {
    workloads.clear();
    commands.forEach(command -> workloads.add(new WorkloadEntry(command, Path.of(""), "")));
  }

  Map<String, String> values() {
    return new LinkedHashMap<>(values);
  }

  /** Returns an error with the place where the last of its keys was set. */
  BadInputException locate(ConfigException e) {
    String place =
        places.entrySet().stream()
            .filter(entry -> e.keys().contains(entry.getKey()))
            .map(Map.Entry::getValue)
            .reduce("", (earlier, later) -> later);
    return new BadInputException(place, e);
  }
}
