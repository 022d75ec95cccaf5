package dev.corelocal.experiments.spi.sweep;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.engine.Simulation;
import dev.corelocal.experiments.spi.config.WorkloadTable;
import dev.corelocal.launch.spi.toml.FileTable;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tomlj.TomlTable;

/** Reads a plan's mixes: those of its {@code [[workload]]}s, {@code [[mix]]}es and draws. */
final class MixReader {
  private static final String EXAMPLE = "[\"sort\", \"./prog < input\"]";

  private final FileTable plan;
  private final Settings base;
  private final Map<String, Plan.Program> named = new HashMap<>();
  private final Map<String, Plan.Mix> mixes = new LinkedHashMap<>();

  MixReader(FileTable plan, Settings base) {
    this.plan = plan;
    this.base = base;
  }

  List<Plan.Mix> read() throws IOException {
    FileTable programs = plan.table("programs");
    for (String name : programs.keys()) {
      Plan.Program program = program(requireNonNull(programs.get(name)), programs, name);
      named.put(name, new Plan.Program(name, program.entry(), program.isSample()));
    }
    List<Plan.Program> own = new ArrayList<>();
    for (Settings.WorkloadEntry entry : base.workloads()) {
      own.add(checked(entry));
    }
    if (!own.isEmpty()) {
      add(nameOf(own), own, plan);
    }
    for (FileTable mix : plan.tables("mix")) {
      mix.allowOnly("name", "workloads");
      List<Plan.Program> members = programs(mix, "workloads");
      add(mix.text("name").orElse(nameOf(members)), members, mix);
    }
    for (FileTable draw : plan.tables("draw")) {
      draw(draw);
    }
    if (mixes.isEmpty()) {
      throw new BadInputException(
          plan.file() + " has no mix; add a [[mix]] table, with workloads = " + EXAMPLE);
    }
    return List.copyOf(mixes.values());
  }

  private void draw(FileTable table) throws IOException {
    table.allowOnly("name", "pool", "size", "count", "seed", "repeats");
    List<Plan.Program> pool = programs(table, "pool");
    if (pool.stream().map(Plan.Program::name).distinct().count() < pool.size()) {
      throw table.bad(
          "pool", "two in the pool have one name; remove one, or name them under [programs]");
    }
    int size = (int) table.number("size", 1, Simulation.MAX_CORES);
    int count = (int) table.number("count", 1, Plan.MOST_POINTS);
    long seed = table.number("seed", 0, Long.MAX_VALUE);
    Plan.checkSize(plan, BigInteger.valueOf(mixes.size() + (long) count));
    if ((long) size * count > Plan.MOST_ROWS) {
      throw table.bad(
          "count", "the mixes have over %s programs in all; draw fewer".formatted(Plan.MOST_ROWS));
    }
    RandomMixes draw = new RandomMixes(pool.size(), size, table.flag("repeats"));
    if (draw.possible().compareTo(BigInteger.valueOf(count)) < 0) {
      throw table.bad(
          "count",
          "a pool of %s gives only %s different mixes of %s; draw fewer, or %s"
              .formatted(
                  pool.size(),
                  draw.possible(),
                  size,
                  draw.repeats() ? "add to the pool" : "set repeats = true"));
    }
    Optional<String> prefix = table.text("name");
    int number = 0;
    for (List<Integer> places : draw.mixes(count, seed)) {
      List<Plan.Program> members = places.stream().map(pool::get).toList();
      number++;
      add(prefix.isPresent() ? prefix.get() + "-" + number : nameOf(members), members, table);
    }
  }

  private void add(String name, List<Plan.Program> members, FileTable table) {
    if (mixes.putIfAbsent(name, new Plan.Mix(name, members)) != null) {
      throw table.bad("name", "two mixes are called '" + name + "'; give this one another name");
    }
  }

  private static String nameOf(List<Plan.Program> members) {
    return members.stream().map(Plan.Program::name).collect(joining(" + "));
  }

  private List<Plan.Program> programs(FileTable table, String key) throws IOException {
    List<Plan.Program> programs = new ArrayList<>();
    for (Object item : table.list(key, EXAMPLE)) {
      Plan.Program known = item instanceof String name ? named.get(name) : null;
      programs.add(known != null ? known : program(item, table, key));
    }
    return programs;
  }

  private Plan.Program program(Object value, FileTable table, String key) throws IOException {
    if (value instanceof TomlTable keys) {
      return checked(new WorkloadTable(plan.file(), keys, table.lineOf(key)).read());
    }
    if (!(value instanceof String command)) {
      throw table.bad(key, "give a workload as a command in quotes, or as a table");
    }
    Path folder = plan.file().toAbsolutePath().resolveSibling("");
    return checked(new Settings.WorkloadEntry(command, folder, table.place(key)));
  }

  private Plan.Program checked(Settings.WorkloadEntry entry) throws IOException {
    Workload workload = base.check(entry);
    if (!workload.canRepeat()) {
      throw new BadInputException(
          "%s: '%s' reads a pipe, which a sweep cannot read again; give it a file"
              .formatted(entry.place(), entry.command()));
    }
    return new Plan.Program(workload.name(), entry, workload.sample().isPresent());
  }
}
