package dev.corelocal.experiments.spi.sweep;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.experiments.spi.report.Figures;
import dev.corelocal.launch.spi.toml.FileTable;
import dev.corelocal.uniproc.spi.config.Quantity;
import dev.corelocal.uniproc.spi.config.SysrootKey;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** One dimension of a plan: a key with its values, or several keys that change together. */
record Factor(String name, List<Level> levels) {
  private static final String PREFIX = "vary.";

  /** The key that labels a table of keys that change together. */
  static final String LABEL = "name";

  /** One of a factor's values, and what it sets. */
  record Level(String label, List<Assignment> assignments) {}

  /** A key's value, and where it was given. */
  record Assignment(String key, String value, String place) {}

  /** A key whose value is no table. */
  record Leaf(FileTable table, String key) {
    String path() {
      return table.pathOf(key);
    }

    BadInputException bad(String message) {
      return table.bad(key, message);
    }
  }

  /** Reads the {@code [vary]} table. */
  static List<Factor> allIn(FileTable vary) {
    List<Factor> factors = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Leaf leaf : leavesOf(vary)) {
      Factor factor = read(leaf);
      if (ResultsFile.hasColumn(factor.name)) {
        throw leaf.table.bad(
            leaf.key, "results.csv has its own column " + factor.name + "; choose another name");
      }
      for (String key : factor.keys()) {
        if (!taken.add(key)) {
          throw leaf.table.bad(leaf.key, key + " is varied twice; keep one of the two");
        }
      }
      factors.add(factor);
    }
    return factors;
  }

  /** Returns its name, and each key that it sets. */
  Set<String> keys() {
    Set<String> keys = new LinkedHashSet<>(List.of(name));
    levels.forEach(level -> level.assignments.forEach(assignment -> keys.add(assignment.key)));
    return keys;
  }

  /** Whether some level gives a key a value. */
  boolean sets(String key) {
    return levels.stream()
        .flatMap(level -> level.assignments.stream())
        .anyMatch(assignment -> assignment.key.equals(key));
  }

  private static Factor read(Leaf leaf) {
    String name = leaf.path().substring(PREFIX.length());
    List<Object> values = leaf.table.list(leaf.key, "[\"1MiB\", \"2MiB\"]");
    List<Level> levels = new ArrayList<>();
    if (values.stream().allMatch(TomlTable.class::isInstance)) {
      for (FileTable table : leaf.table.tables(leaf.key)) {
        levels.add(together(table));
      }
    } else {
      for (Object value : values) {
        Assignment assignment = assignment(name, value, leaf);
        levels.add(new Level(assignment.value, List.of(assignment)));
      }
    }
    Set<String> labels = new HashSet<>();
    for (Level level : levels) {
      if (!labels.add(level.label)) {
        throw leaf.table.bad(
            leaf.key, "%s has '%s' twice; remove one".formatted(name, level.label));
      }
    }
    return new Factor(name, levels);
  }

  private static Level together(FileTable table) {
    List<Assignment> assignments = new ArrayList<>();
    for (Leaf leaf : leavesOf(table)) {
      String key = leaf.path().substring(table.name().length() + 1);
      if (!key.equals(LABEL)) {
        assignments.add(assignment(key, requireNonNull(leaf.table.get(leaf.key)), leaf));
      }
    }
    String all = assignments.stream().map(it -> it.key + "=" + it.value).collect(joining(" "));
    return new Level(table.text(LABEL).orElse(all.isEmpty() ? "base" : all), assignments);
  }

  static Assignment assignment(String key, Object value, Leaf leaf) {
    if (value instanceof TomlArray || value instanceof TomlTable) {
      throw leaf.table.bad(leaf.key, "each value of " + key + " must be one word or number");
    }
    String text =
        value instanceof Double number && Double.isFinite(number)
            ? Figures.digitsOf(number, MathContext.DECIMAL64.getPrecision() - 1)
            : value.toString();
    return new Assignment(
        key, hasUnits(key) ? Quantity.respell(text) : text, leaf.table.place(leaf.key));
  }

  private static boolean hasUnits(String key) {
    return !key.equals(SysrootKey.NAME)
        && Configuration.builtInKeys().contains(key.replaceFirst("^cores\\.[-\\d]+\\.", ""));
  }

  static List<Leaf> leavesOf(FileTable table) {
    List<Leaf> leaves = new ArrayList<>();
    for (String key : table.keys()) {
      leaves.addAll(
          table.get(key) instanceof TomlTable
              ? leavesOf(table.table(key))
              : List.of(new Leaf(table, key)));
    }
    leaves.sort(comparingInt(leaf -> leaf.table.lineOf(leaf.key)));
    return leaves;
  }
}
