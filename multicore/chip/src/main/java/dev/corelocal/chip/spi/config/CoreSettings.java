package dev.corelocal.chip.spi.config;

import static java.util.Objects.requireNonNull;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.config.Spelling;
import dev.corelocal.uniproc.spi.config.UserPolicies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The keys that set some cores apart, such as {@code cores.0-3.core.rob}. A later one wins. */
public final class CoreSettings {
  public static final String PREFIX = "cores.";

  private static final Pattern KEY = Pattern.compile("cores\\.(\\d{1,9})(?:-(\\d{1,9}))?\\.(.+)");

  /** One key, as it was written and as it applies to the cores from first to last. */
  private record Entry(String written, int first, int last, String key, String value) {}

  private final List<Entry> entries = new ArrayList<>();

  private final UserPolicies policies;

  private CoreSettings(UserPolicies policies) {
    this.policies = policies;
  }

  /** Removes these keys from {@code values}. */
  static CoreSettings takeFrom(Map<String, String> values, UserPolicies policies) {
    CoreSettings settings = new CoreSettings(policies);
    for (String key : List.copyOf(values.keySet())) {
      if (key.startsWith(PREFIX)) {
        settings.entries.add(settings.parse(key, requireNonNull(values.remove(key))));
      }
    }
    return settings;
  }

  private Entry parse(String written, String value) {
    Matcher parts = KEY.matcher(written);
    if (!parts.matches()) {
      throw new BadInputException(
          written + " names no cores; write it as cores.2.core.rob or cores.0-3.core.rob", written);
    }
    int first = Integer.parseInt(parts.group(1));
    int last = parts.group(2) == null ? first : Integer.parseInt(parts.group(2));
    String key = parts.group(3);
    if (last < first) {
      throw new BadInputException(
          written + " has its cores backwards; put the lower first", written);
    }
    if (!isOfCore(key) && Configuration.keysWith(policies).contains(key)) {
      throw new BadInputException(
          "%s cannot differ between cores; set it as %s".formatted(written, key), written);
    }
    if (!isOfCore(key)) {
      String unknown = Spelling.unknownKey(key, Configuration.keysWith(policies)).getMessage();
      throw new BadInputException(written + ": " + unknown, written);
    }
    return new Entry(written, first, last, key, value);
  }

  private boolean isOfCore(String key) {
    return key.equals(RunKey.PRESET.key())
        || Parameter.withKey(key).filter(parameter -> !parameter.isShared()).isPresent()
        || policies.declaredKeys().stream()
            .anyMatch(declared -> declared.key().equals(key) && !declared.chooser().isShared());
  }

  /**
   * Returns each core's machine.
   *
   * @param common the machine's keys that are set for all cores
   * @param chip the machine that those and the preset give
   */
  List<Machine> machines(int count, Preset preset, Map<String, String> common, Machine chip) {
    for (Entry entry : entries) {
      if (entry.last() >= count) {
        throw new BadInputException(
            "%s is for core %s, but the last core is %s"
                .formatted(entry.written(), entry.last(), count - 1),
            entry.written());
      }
    }
    Map<List<Entry>, Machine> kinds = new HashMap<>(Map.of(List.of(), chip));
    List<Machine> machines = new ArrayList<>();
    while (machines.size() < count) {
      int id = machines.size();
      List<Entry> own = entries.stream().filter(it -> it.first() <= id && id <= it.last()).toList();
      Machine known = kinds.get(own);
      machines.add(known != null ? known : machine(id, own, preset, common, chip));
      kinds.put(own, machines.get(id));
    }
    return machines;
  }

  private Machine machine(
      int id, List<Entry> own, Preset preset, Map<String, String> common, Machine chip) {
    Map<String, String> values = new HashMap<>(common);
    Arrays.stream(Parameter.values())
        .filter(Parameter::isShared)
        .forEach(shared -> values.put(shared.key(), chip.text(shared)));
    own.forEach(entry -> values.put(entry.key(), entry.value()));
    try {
      String ownPreset = values.remove(RunKey.PRESET.key());
      return Machine.of(ownPreset == null ? preset : Preset.named(ownPreset), values, policies);
    } catch (BadInputException e) {
      throw new BadInputException(
          "core " + id + ": " + e.getMessage(),
          own.stream()
              .filter(entry -> e.keys().contains(entry.key()))
              .map(Entry::written)
              .toArray(String[]::new));
    }
  }
}
