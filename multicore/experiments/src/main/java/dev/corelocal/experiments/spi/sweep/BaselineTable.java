package dev.corelocal.experiments.spi.sweep;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.experiments.spi.config.ConfigWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tomlj.TomlArray;

/** Reads a plan's {@code [baseline]}, which chooses a level of some or all factors. */
final class BaselineTable {
  static final String NAME = "baseline";

  private final Plan plan;

  /** For each factor that the table names, the levels that fit all it has said so far. */
  private final Map<Factor, List<Factor.Level>> candidates = new LinkedHashMap<>();

  private BaselineTable(Plan plan) {
    this.plan = plan;
  }

  /** Returns the chosen level's label for each factor named. The plan's points must be valid. */
  static Map<String, String> read(Plan plan) throws IOException {
    List<Factor.Leaf> leaves = Factor.leavesOf(plan.root.table(NAME));
    if (leaves.isEmpty() && plan.root.get(NAME) != null) {
      throw plan.root.bad(
          NAME, "[baseline] is empty; give a key of [vary] one of its values, or remove the table");
    }
    BaselineTable table = new BaselineTable(plan);
    for (Factor.Leaf leaf : leaves) {
      table.narrowBy(leaf);
    }
    Map<String, String> labels = new LinkedHashMap<>();
    table.candidates.forEach(
        (factor, levels) -> {
          if (levels.size() > 1) {
            throw plan.root.bad(
                NAME,
                "the baseline fits several values of %s: %s; name one, as in %1$s = %s"
                    .formatted(factor.name(), labelsOf(levels), quotedLabel(levels.get(0))));
          }
          labels.put(factor.name(), levels.get(0).label());
        });
    return labels;
  }

  private void narrowBy(Factor.Leaf leaf) throws IOException {
    String path = leaf.path().substring(NAME.length() + 1);
    Factor factor = factorOf(path, leaf);
    String key =
        path.startsWith(factor.name() + ".") ? path.substring(factor.name().length() + 1) : path;
    boolean isLabel = key.equals(factor.name()) || key.equals(Factor.LABEL);
    Object value = requireNonNull(leaf.table().get(leaf.key()));
    if (value instanceof TomlArray list) {
      if (list.size() != 1) {
        throw leaf.bad("the baseline is one design; give " + path + " one value, not a list");
      }
      value = list.get(0);
    }
    Factor.Assignment wanted = Factor.assignment(key, value, leaf);
    List<Factor.Level> levels = candidates.getOrDefault(factor, factor.levels());
    List<Factor.Level> fitting = new ArrayList<>(levels);
    fitting.removeIf(level -> !isLabel || !level.label().equals(wanted.value()));
    if (fitting.isEmpty() && factor.sets(key)) {
      for (Factor.Level level : levels) {
        if (hasValue(factor, level, wanted)) {
          fitting.add(level);
        }
      }
    }
    if (fitting.isEmpty()) {
      throw leaf.bad(
          "no design has %s = %s; choose among the values of %s (%s), or add it to [vary]"
              .formatted(path, wanted.value(), factor.name(), labelsOf(levels)));
    }
    candidates.put(factor, fitting);
  }

  private Factor factorOf(String path, Factor.Leaf leaf) {
    for (Factor factor : plan.factors) {
      String prefix = factor.name() + ".";
      if (factor.keys().contains(path)
          || path.equals(prefix + Factor.LABEL)
          || (path.startsWith(prefix) && factor.sets(path.substring(prefix.length())))) {
        return factor;
      }
    }
    String varied = plan.factors.stream().map(Factor::name).collect(joining(", "));
    throw leaf.bad(
        "the baseline names %s, which the plan does not vary; %s"
            .formatted(
                path,
                varied.isEmpty()
                    ? "list its values under [vary]"
                    : "choose among " + varied + ", or add it to [vary]"));
  }

  /**
   * A level has a value if setting it changes nothing. That holds for any spelling, and for a value
   * that the level leaves to the rest of the plan.
   */
  private boolean hasValue(Factor factor, Factor.Level level, Factor.Assignment wanted)
      throws IOException {
    List<Factor.Level> design = new ArrayList<>();
    plan.factors.forEach(it -> design.add(it.equals(factor) ? level : it.levels().get(0)));
    String asPlanned = configurationOf(design);
    design.add(new Factor.Level("", List.of(wanted)));
    try {
      return configurationOf(design).equals(asPlanned);
    } catch (BadInputException noSuchDesign) {
      return false;
    }
  }

  private String configurationOf(List<Factor.Level> design) throws IOException {
    return ConfigWriter.toToml(Configuration.resolve(plan.settings(design, plan.mixes.get(0))));
  }

  private static String labelsOf(List<Factor.Level> levels) {
    return levels.stream().map(Factor.Level::label).collect(joining(", "));
  }

  private static String quotedLabel(Factor.Level level) {
    return ConfigWriter.quoted(level.label());
  }
}
