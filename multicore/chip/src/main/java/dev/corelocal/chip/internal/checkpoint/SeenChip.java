package dev.corelocal.chip.internal.checkpoint;

import com.google.common.collect.ImmutableSortedMap;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.linux.ChipFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a guest has learnt of its chip, and so may have acted on. A checkpoint holds nothing else of
 * the chip.
 *
 * @param values by the key of the configuration, or by {@link #CPUS}
 */
public record SeenChip(ImmutableSortedMap<String, String> values) {
  /** That of a program at its start. */
  public static final SeenChip NOTHING = new SeenChip(ImmutableSortedMap.of());

  private static final String CPUS = "cpus";

  /** Adds what a guest has observed of a chip. What it learnt first stays. */
  public SeenChip with(Set<ChipFeature> observed, Machine machine, int cpuCount) {
    Map<String, String> all = new TreeMap<>(values);
    for (ChipFeature feature : observed) {
      keysOf(feature).forEach(key -> all.putIfAbsent(key.key(), machine.text(key)));
    }
    if (observed.contains(ChipFeature.CACHES) && !hasSeenCaches()) {
      keysBeyondSharedL2(machine).forEach(key -> all.put(key.key(), machine.text(key)));
    }
    if (observed.contains(ChipFeature.CPUS)) {
      all.putIfAbsent(CPUS, Integer.toString(cpuCount));
    }
    return new SeenChip(ImmutableSortedMap.copyOf(all));
  }

  private boolean hasSeenCaches() {
    return values.containsKey(Parameter.L2_SIZE.key());
  }

  private static List<Parameter> keysBeyondSharedL2(Machine machine) {
    if (machine.hasL3()) {
      return List.of(Parameter.L2_PRIVATE, Parameter.L3_SIZE, Parameter.L3_ASSOC);
    }
    return machine.isTrue(Parameter.L2_PRIVATE) ? List.of(Parameter.L2_PRIVATE) : List.of();
  }

  /** A guest that has seen the caches has also seen that its chip lacks whatever is not stored. */
  private @Nullable String seenValueOf(Parameter key) {
    boolean isImplied =
        hasSeenCaches() && (key == Parameter.L2_PRIVATE || key == Parameter.L3_SIZE);
    return values.getOrDefault(key.key(), isImplied ? key.valueIn(Preset.MODERN) : null);
  }

  private static List<Parameter> keysOf(ChipFeature feature) {
    return switch (feature) {
      case CLOCK -> List.of(Parameter.CORE_FREQUENCY);
      case MEMORY -> List.of(Parameter.GUEST_MEMORY);
      case CACHES ->
          List.of(
              Parameter.L1I_SIZE,
              Parameter.L1I_ASSOC,
              Parameter.L1I_LINE,
              Parameter.L1D_SIZE,
              Parameter.L1D_ASSOC,
              Parameter.L1D_LINE,
              Parameter.L2_SIZE,
              Parameter.L2_ASSOC,
              Parameter.L2_LINE);
      // Every dynamic program is offered the caches, and hardly any looks.
      case CPUS, OFFERED_CACHES -> List.of();
    };
  }

  /** Says where a chip differs from what the guest has learnt. */
  public List<String> warningsOn(Machine machine, int cpuCount) {
    List<String> warnings = new ArrayList<>();
    String cpus = values.get(CPUS);
    if (cpus != null && !cpus.equals(Integer.toString(cpuCount))) {
      warnings.add(
          ("the program saw %s CPU%s before its checkpoint, and has %s here;"
                  + " if it plans its threads by that, give both commands the same --cores")
              .formatted(cpus, cpus.equals("1") ? "" : "s", cpuCount));
    }
    List<String> differing = new ArrayList<>();
    for (Parameter key : Parameter.values()) {
      String seen = seenValueOf(key);
      if (seen != null && !seen.equals(machine.text(key))) {
        differing.add(key.key() + "=" + seen);
      }
    }
    if (!differing.isEmpty()) {
      warnings.add(
          ("the program saw %s before its checkpoint, unlike this chip;"
                  + " if it acts on that, give both commands the same values")
              .formatted(String.join(", ", differing)));
    }
    return warnings;
  }

  void writeTo(ContentOutput out) throws IOException {
    out.writeInt(values.size());
    for (Map.Entry<String, String> entry : values.entrySet()) {
      out.writeText(entry.getKey());
      out.writeText(entry.getValue());
    }
  }

  static SeenChip read(ContentInput in) throws IOException {
    Map<String, String> values = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.put(in.readText(), in.readText());
    }
    return new SeenChip(ImmutableSortedMap.copyOf(values));
  }
}
