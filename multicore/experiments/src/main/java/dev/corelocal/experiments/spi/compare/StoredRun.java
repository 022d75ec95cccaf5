package dev.corelocal.experiments.spi.compare;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Streams;
import dev.corelocal.BadInputException;
import dev.corelocal.experiments.internal.stats.Pace;
import dev.corelocal.launch.spi.toml.FileTable;
import dev.corelocal.launch.spi.toml.TomlFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/**
 * A run as its files record it. Its programs and inputs need not exist any more.
 *
 * @param settings by their dotted keys. Empty if its configuration is missing
 * @param programs by their commands, with a number from the second copy on
 */
record StoredRun(
    String name, JsonNode stats, Map<String, String> settings, Map<String, Program> programs) {
  private static final int FORMAT = 1;
  private static final String WORKLOAD = "workload";

  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** A workload, with its core in {@code stats.json}. */
  record Program(JsonNode core, Pace pace) {}

  static StoredRun read(String name, RunLocation location) throws IOException {
    JsonNode stats = statsIn(location.stats());
    Map<String, String> settings = new LinkedHashMap<>();
    int workloads = stats.path("cores").size();
    if (Files.exists(location.configuration())) {
      FileTable root = TomlFile.read(location.configuration(), FORMAT);
      addSettings(root, "", settings);
      int listed = root.tables(WORKLOAD).size();
      if (listed == 0 || listed > workloads) {
        throw new BadInputException(
            "%s lists %s workloads, which does not fit %s; restore the run's own file, or remove it"
                .formatted(location.configuration(), listed, location.stats()));
      }
      workloads = listed;
    }
    Map<String, Program> programs = new LinkedHashMap<>();
    Multiset<String> copies = HashMultiset.create();
    List<Pace> paces = Pace.allIn(stats, workloads);
    for (int id = 0; id < workloads; id++) {
      JsonNode core = stats.path("cores").path(id);
      if (core.path(WORKLOAD).isTextual()) {
        String command = core.path(WORKLOAD).asText();
        int copy = copies.add(command, 1) + 1;
        programs.put(copy == 1 ? command : command + " #" + copy, new Program(core, paces.get(id)));
      }
    }
    return new StoredRun(name, stats, settings, programs);
  }

  private static JsonNode statsIn(Path file) throws IOException {
    JsonNode stats;
    try (InputStream in = Files.newInputStream(file)) {
      stats = JSON.readTree(in);
    } catch (JacksonException e) {
      throw damaged(file, "it is not whole JSON");
    }
    JsonNode format = stats.path("format");
    if (!format.isNumber()) {
      throw damaged(file, "it has no format number");
    }
    if (format.asDouble() != FORMAT) {
      throw new BadInputException(
          "%s has format %s, and this version of CoreLocal reads %s; use a newer one"
              .formatted(file, format, FORMAT));
    }
    JsonNode cores = stats.path("cores");
    if (!cores.path(0).has(WORKLOAD)) {
      throw new BadInputException(
          file + " is not from a run of the RISC-V chip; name results of corelocal run or sweep");
    }
    for (int id = 0; id < cores.size(); id++) {
      for (String member : List.of("instructions", "cycles", "ipc", "seconds")) {
        JsonNode value = cores.path(id).path(member);
        if (!value.isNumber() || value.asDouble() < 0 || Double.isInfinite(value.asDouble())) {
          throw damaged(file, "cores[%s].%s is not a number from 0 up".formatted(id, member));
        }
      }
    }
    return stats;
  }

  private static BadInputException damaged(Path file, String cause) {
    return new BadInputException(file + " is damaged: " + cause + "; restore it, or run it again");
  }

  private static void addSettings(FileTable table, String prefix, Map<String, String> settings) {
    for (String key : table.keys()) {
      Object value = requireNonNull(table.get(key));
      if (value instanceof TomlTable) {
        addSettings(table.table(key), prefix + key + ".", settings);
      } else if (key.equals(WORKLOAD)) {
        List<FileTable> workloads = table.tables(key);
        for (int id = 0; id < workloads.size(); id++) {
          addSettings(workloads.get(id), prefix + key + "." + id + ".", settings);
        }
      } else {
        settings.put(
            prefix + key, (value instanceof TomlArray list ? list.toList() : value).toString());
      }
    }
  }

  /** Returns the objects of all hardware threads. */
  List<JsonNode> cores() {
    return Streams.stream(stats.path("cores")).toList();
  }

  /** Returns what a reader must know before trusting its figures. */
  List<String> warnings() {
    List<String> lines = new ArrayList<>();
    if (stats.path("partial").asBoolean()) {
      lines.add(name + " is partial: its run stopped early, so its figures cover less work");
    }
    if (stats.path("estimated").asBoolean()) {
      lines.add(name + " is an estimate from a sample's regions");
    }
    if (stats.path("inexact").asBoolean()) {
      lines.add(name + " ran in relaxed mode, so its figures vary from run to run");
    }
    if (settings.isEmpty()) {
      lines.add(name + " has no config.toml, so its keys are not known");
    }
    programs.forEach(
        (command, program) -> {
          JsonNode fault = program.core.path("fault");
          int status = program.core.path("exitStatus").asInt();
          if (fault.isTextual() || status != 0) {
            String cause = fault.isTextual() ? fault.asText() : "exit status " + status;
            lines.add("%s failed in %s: %s".formatted(command, name, cause));
          }
        });
    return lines;
  }
}
