package dev.corelocal.chip.spi.config;

import static java.util.Objects.requireNonNull;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.uniproc.spi.config.SysrootKey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a user has asked for, unchecked, with where each piece was said. A later value wins. */
public final class Settings {
  /** A workload's command, the folder that it runs in, and where it was given. */
  public record WorkloadEntry(String command, Path folder, String place) {}

  private record Request(WorkloadEntry entry, Optional<Path> sysroot) {}

  final List<PluginSource> plugins = new ArrayList<>();
  private final Map<String, Path> folders = new HashMap<>();
  private final Map<String, String> values = new LinkedHashMap<>();
  private final Map<String, String> places = new LinkedHashMap<>();
  final List<WorkloadEntry> workloads = new ArrayList<>();

  /** Shared with copies, so that they load each program once between them. */
  private final Map<Request, Workload> checked;

  /** Creates settings that ask for nothing. */
  public Settings() {
    checked = new HashMap<>();
  }

  /** Creates a copy that has other workloads. It is for the same thread as the original. */
  public Settings(Settings original, List<WorkloadEntry> workloads) {
    checked = original.checked;
    plugins.addAll(original.plugins);
    folders.putAll(original.folders);
    values.putAll(original.values);
    places.putAll(original.places);
    this.workloads.addAll(workloads);
  }

  /** Returns the workloads as they were given. */
  public List<WorkloadEntry> workloads() {
    return List.copyOf(workloads);
  }

  /** Returns the workload of an entry, which is known to load. */
  public Workload check(WorkloadEntry entry) throws IOException {
    Request request = new Request(entry, sysroot());
    try {
      if (!checked.containsKey(request)) {
        checked.put(request, Workload.parse(entry.command(), entry.folder(), request.sysroot()));
      }
      return requireNonNull(checked.get(request));
    } catch (BadInputException e) {
      throw BadInputException.at(entry.place(), e);
    }
  }

  private Optional<Path> sysroot() {
    try {
      return SysrootKey.parse(values.getOrDefault(SysrootKey.NAME, ""), folderOf(SysrootKey.NAME));
    } catch (BadInputException e) {
      throw locate(e);
    }
  }

  /** Sets a key. {@code place} is a file and line, or a flag. */
  public void set(String key, String value, String place) {
    set(key, value, place, Path.of(""));
  }

  /** Sets a key whose value, if it is a path, starts from {@code folder}. */
  public void set(String key, String value, String place, Path folder) {
    values.remove(key);
    values.put(key, value);
    places.remove(key);
    places.put(key, place);
    folders.put(key, folder);
  }

  Path folderOf(String key) {
    return folders.getOrDefault(key, Path.of(""));
  }

  /** Adds the plugins and policies of a source. */
  public void addPlugins(PluginSource source) {
    plugins.add(source);
  }

  /** Adds a workload after the others. */
  public void addWorkload(WorkloadEntry workload) {
    workloads.add(workload);
  }

  /** Sets a key from a flag, unless the flag was not given and so is null. */
  public void setByFlag(RunKey key, String flag, @Nullable Object value) {
    if (value != null) {
      set(key.key(), value.toString(), flag);
    }
  }

  /** Sets a key from {@code --set KEY=VALUE}, where the value may be quoted as in TOML. */
  public void assign(String assignment) {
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

  /** Returns the text of each key that was set. */
  public Map<String, String> values() {
    return new LinkedHashMap<>(values);
  }

  /** Returns an error with the place where the last of its keys was set. */
  public BadInputException locate(BadInputException e) {
    String place =
        places.entrySet().stream()
            .filter(entry -> e.keys().contains(entry.getKey()))
            .map(Map.Entry::getValue)
            .reduce("", (earlier, later) -> later);
    return BadInputException.at(place, e);
  }
}
