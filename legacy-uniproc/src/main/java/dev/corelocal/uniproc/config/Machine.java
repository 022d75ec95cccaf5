package dev.corelocal.uniproc.config;

import static dev.corelocal.uniproc.config.Parameter.BRANCH_BTB_ASSOC;
import static dev.corelocal.uniproc.config.Parameter.BRANCH_BTB_ENTRIES;
import static dev.corelocal.uniproc.config.Parameter.L1D_ASSOC;
import static dev.corelocal.uniproc.config.Parameter.L1D_LINE;
import static dev.corelocal.uniproc.config.Parameter.L1D_SIZE;
import static dev.corelocal.uniproc.config.Parameter.L1I_ASSOC;
import static dev.corelocal.uniproc.config.Parameter.L1I_LINE;
import static dev.corelocal.uniproc.config.Parameter.L1I_SIZE;
import static dev.corelocal.uniproc.config.Parameter.L2_ASSOC;
import static dev.corelocal.uniproc.config.Parameter.L2_LINE;
import static dev.corelocal.uniproc.config.Parameter.L2_SIZE;
import static dev.corelocal.uniproc.config.Parameter.TLB_ASSOC;
import static dev.corelocal.uniproc.config.Parameter.TLB_DATA_ENTRIES;
import static dev.corelocal.uniproc.config.Parameter.TLB_INSTRUCTION_ENTRIES;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A value for every {@link Parameter}, checked singly and together. Immutable. */
public final class Machine {
  private final Map<Parameter, Long> values = new EnumMap<>(Parameter.class);

  private Machine() {}

  /** Returns a preset with some keys set to other values, as users write them. */
  public static Machine of(Preset preset, Map<String, String> settings) throws ConfigException {
    List<String> keys = Arrays.stream(Parameter.values()).map(Parameter::key).toList();
    for (String key : settings.keySet()) {
      if (!keys.contains(key)) {
        throw Spelling.unknownKey(key, keys);
      }
    }
    Machine machine = new Machine();
    for (Parameter parameter : Parameter.values()) {
      String text = settings.getOrDefault(parameter.key(), parameter.valueIn(preset));
      machine.values.put(parameter, parameter.domain().parse(parameter.key(), text));
    }
    machine.checkGeometry();
    return machine;
  }

  /** Returns a numeric parameter that fits an int, as all but the frequency do. */
  public int get(Parameter parameter) {
    return Math.toIntExact(getLong(parameter));
  }

  /** Returns a numeric parameter. */
  public long getLong(Parameter parameter) {
    return requireNonNull(values.get(parameter));
  }

  /** Returns a parameter as a user would write it. */
  public String text(Parameter parameter) {
    return parameter.domain().format(getLong(parameter));
  }

  /** Returns every parameter by its key, with numbers as plain digits. */
  public Map<String, String> asMap() {
    Map<String, String> map = new LinkedHashMap<>();
    values.forEach(
        (parameter, value) ->
            map.put(
                parameter.key(),
                parameter.domain() instanceof Domain.Range ? value.toString() : text(parameter)));
    return map;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Machine machine && values.equals(machine.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  private void checkGeometry() throws ConfigException {
    requireMultiple(L1I_SIZE, L1I_ASSOC, L1I_LINE);
    requireMultiple(L1D_SIZE, L1D_ASSOC, L1D_LINE);
    requireMultiple(L2_SIZE, L2_ASSOC, L2_LINE);
    requireMultiple(L2_LINE, L1I_LINE);
    requireMultiple(L2_LINE, L1D_LINE);
    requireMultiple(BRANCH_BTB_ENTRIES, BRANCH_BTB_ASSOC);
    requireMultiple(TLB_INSTRUCTION_ENTRIES, TLB_ASSOC);
    requireMultiple(TLB_DATA_ENTRIES, TLB_ASSOC);
  }

  private void requireMultiple(Parameter whole, Parameter... factors) throws ConfigException {
    long unit = Arrays.stream(factors).mapToLong(this::getLong).reduce(1, (a, b) -> a * b);
    if (getLong(whole) % unit != 0) {
      String product = Arrays.stream(factors).map(Parameter::key).collect(joining(" x "));
      String next = whole.domain().format((getLong(whole) / unit + 1) * unit);
      throw new ConfigException(
          "%s (%s) must be a multiple of %s (%s), such as %s"
              .formatted(whole.key(), text(whole), product, unit, next),
          Stream.concat(Stream.of(whole), Arrays.stream(factors))
              .map(Parameter::key)
              .toArray(String[]::new));
    }
  }
}
