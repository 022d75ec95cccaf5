package dev.corelocal.uniproc.spi.config;

import static dev.corelocal.uniproc.spi.config.Parameter.BRANCH_BTB_ASSOC;
import static dev.corelocal.uniproc.spi.config.Parameter.BRANCH_BTB_ENTRIES;
import static dev.corelocal.uniproc.spi.config.Parameter.L1D_ASSOC;
import static dev.corelocal.uniproc.spi.config.Parameter.L1D_LINE;
import static dev.corelocal.uniproc.spi.config.Parameter.L1D_SIZE;
import static dev.corelocal.uniproc.spi.config.Parameter.L1I_ASSOC;
import static dev.corelocal.uniproc.spi.config.Parameter.L1I_LINE;
import static dev.corelocal.uniproc.spi.config.Parameter.L1I_SIZE;
import static dev.corelocal.uniproc.spi.config.Parameter.L2_ASSOC;
import static dev.corelocal.uniproc.spi.config.Parameter.L2_LINE;
import static dev.corelocal.uniproc.spi.config.Parameter.L2_SIZE;
import static dev.corelocal.uniproc.spi.config.Parameter.TLB_ASSOC;
import static dev.corelocal.uniproc.spi.config.Parameter.TLB_DATA_ENTRIES;
import static dev.corelocal.uniproc.spi.config.Parameter.TLB_INSTRUCTION_ENTRIES;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.policy.Policy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A value for every {@link Parameter}, checked singly and together. Immutable. */
public final class Machine {
  private static final int MOST_SIMULTANEOUS_THREADS = 8;

  private final Map<Parameter, Long> values = new EnumMap<>(Parameter.class);

  /** The parameters that choose a policy. They have no number. */
  private final Map<Parameter, PolicyChoice> policies = new EnumMap<>(Parameter.class);

  /** The values that were given for policies' own keys. */
  private final Map<String, String> policySettings = new HashMap<>();

  private Machine() {}

  /** Returns a preset with some keys set to other values, as users write them. */
  public static Machine of(Preset preset, Map<String, String> settings) {
    return of(preset, settings, UserPolicies.NONE);
  }

  /** As {@link #of(Preset, Map)}, where keys may name users' classes too. */
  public static Machine of(Preset preset, Map<String, String> settings, UserPolicies policies) {
    Machine machine = new Machine();
    machine.takePolicySettings(settings, policies);
    for (Parameter parameter : Parameter.values()) {
      String text = settings.getOrDefault(parameter.key(), parameter.valueIn(preset));
      machine.set(parameter, text, policies);
    }
    // A user who takes away a preset's L3 need not undo the preset's other choices for it.
    for (Parameter parameter : CacheHierarchy.absentFrom(machine)) {
      if (settings.containsKey(parameter.key()) && !machine.isAtDefault(parameter)) {
        throw CacheHierarchy.needsL3(machine, parameter);
      }
    }
    for (Parameter parameter : CacheHierarchy.absentFrom(machine)) {
      machine.set(parameter, parameter.valueIn(Preset.MODERN), policies);
    }
    CacheHierarchy.checkPartitions(machine);
    machine.checkGeometry();
    machine.checkInOrderThreads();
    machine.checkSimultaneousThreads();
    return machine;
  }

  private void takePolicySettings(Map<String, String> settings, UserPolicies known) {
    List<String> keys = new ArrayList<>();
    Arrays.stream(Parameter.values()).forEach(parameter -> keys.add(parameter.key()));
    if (keys.containsAll(settings.keySet())) {
      return;
    }
    for (DeclaredKey declared : known.declaredKeys()) {
      keys.add(declared.key());
      String text = settings.get(declared.key());
      if (text != null && !declared.isDefault(text)) {
        policySettings.put(declared.key(), text);
      }
    }
    for (String key : settings.keySet()) {
      if (!keys.contains(key)) {
        throw Spelling.unknownKey(key, keys);
      }
    }
  }

  private void set(Parameter parameter, String text, UserPolicies known) {
    if (UserPolicies.choosesPolicy(parameter)) {
      policies.put(parameter, known.choice(parameter, text));
    } else {
      values.put(parameter, parameter.domain().parse(parameter.key(), text));
    }
  }

  /**
   * Returns a numeric parameter that fits an int, as all but the frequency and the guest's limits
   * do.
   */
  public int get(Parameter parameter) {
    return Math.toIntExact(getLong(parameter));
  }

  /** Returns a numeric parameter. */
  public long getLong(Parameter parameter) {
    return requireNonNull(values.get(parameter));
  }

  /** Returns a parameter as a user would write it. */
  public String text(Parameter parameter) {
    PolicyChoice policy = policies.get(parameter);
    return policy != null ? policy.name() : parameter.domain().format(getLong(parameter));
  }

  /** Returns the value of a policy's own key, as a user would write it. */
  public String text(DeclaredKey declared) {
    return policySettings.getOrDefault(declared.key(), declared.declaration().defaultText());
  }

  /** Returns the own keys of the policy that a parameter chooses, if it chooses one. */
  public List<DeclaredKey> keysChosenBy(Parameter parameter) {
    PolicyChoice policy = policies.get(parameter);
    return policy == null ? List.of() : policy.keys();
  }

  /** Whether the policy that a parameter chooses may have counters of its own. */
  public boolean hasCounters(Parameter parameter) {
    return requireNonNull(policies.get(parameter)).hasCounters();
  }

  /** Whether private L2s share an L3. */
  public boolean hasL3() {
    return isTrue(Parameter.L2_PRIVATE) && get(Parameter.L3_SIZE) > 0;
  }

  /** Returns into how many independent slices the shared levels divide: a power of two. */
  public int slices() {
    return CacheHierarchy.l3Slices(this);
  }

  /** Whether a parameter that is {@code false} or {@code true} is the latter. */
  public boolean isTrue(Parameter parameter) {
    return Boolean.parseBoolean(text(parameter));
  }

  /** Whether a parameter has the value that it has in the default preset. */
  public boolean isAtDefault(Parameter parameter) {
    return !namesUserPolicy(parameter) && text(parameter).equals(parameter.valueIn(Preset.MODERN));
  }

  /** Whether a parameter names a user's class. */
  public boolean namesUserPolicy(Parameter parameter) {
    PolicyChoice policy = policies.get(parameter);
    return policy != null && policy.ofUser() != null;
  }

  /** Returns a new instance of the policy that a parameter names, which has read its keys. */
  public <T extends Policy> PolicyInvoker<T> newPolicy(Parameter parameter, Class<T> role) {
    Map<String, String> own = new HashMap<>();
    keysChosenBy(parameter).forEach(declared -> own.put(declared.key(), text(declared)));
    return new PolicyInvoker<>(requireNonNull(policies.get(parameter)), role, own);
  }

  /** Returns a bit for each L2 way that each core may fill, or says why the shares do not fit. */
  public long[] l2Ways(int cores) {
    return CacheHierarchy.waysByCore(
        this, Parameter.L2_REPLACEMENT, Parameter.L2_PARTITION, L2_ASSOC, cores);
  }

  /** As {@link #l2Ways}, for the L3. */
  public long[] l3Ways(int cores) {
    return CacheHierarchy.waysByCore(
        this, Parameter.L3_REPLACEMENT, Parameter.L3_PARTITION, Parameter.L3_ASSOC, cores);
  }

  /** Checks that the ways of the shared cache can be divided among so many cores. */
  public void checkSharedBy(int cores) {
    l2Ways(isTrue(Parameter.L2_PRIVATE) ? 1 : cores);
    l3Ways(cores);
  }

  /** Returns this machine with no partition of its L2 or L3. */
  public Machine withWholeL2() {
    Machine whole = new Machine();
    whole.values.putAll(values);
    whole.policies.putAll(policies);
    whole.policySettings.putAll(policySettings);
    whole.values.put(Parameter.L2_PARTITION, Partition.NONE);
    whole.values.put(Parameter.L3_PARTITION, Partition.NONE);
    return whole;
  }

  /** Returns every parameter by its key, with numbers as plain digits. */
  public Map<String, String> asMap() {
    Map<String, String> map = new LinkedHashMap<>();
    for (Parameter parameter : Parameter.values()) {
      Domain domain = parameter.domain();
      boolean isNumber = domain instanceof Domain.Range || domain instanceof Domain.Limit;
      map.put(parameter.key(), isNumber ? Long.toString(getLong(parameter)) : text(parameter));
    }
    return map;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Machine machine
        && values.equals(machine.values)
        && policySettings.equals(machine.policySettings)
        && policies.keySet().stream().allMatch(it -> text(it).equals(machine.text(it)));
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  private void checkGeometry() {
    requireMultiple(L1I_SIZE, L1I_ASSOC, L1I_LINE);
    requireMultiple(L1D_SIZE, L1D_ASSOC, L1D_LINE);
    requireMultiple(L2_SIZE, L2_ASSOC, L2_LINE);
    requireMultiple(Parameter.L3_SIZE, Parameter.L3_ASSOC, L2_LINE);
    requireMultiple(L2_LINE, L1I_LINE);
    requireMultiple(L2_LINE, L1D_LINE);
    requireMultiple(BRANCH_BTB_ENTRIES, BRANCH_BTB_ASSOC);
    requireMultiple(TLB_INSTRUCTION_ENTRIES, TLB_ASSOC);
    requireMultiple(TLB_DATA_ENTRIES, TLB_ASSOC);
    requireMultiple(Parameter.TLB_L2_ENTRIES, Parameter.TLB_L2_ASSOC);
  }

  private void checkInOrderThreads() {
    if (text(Parameter.CORE_MODEL).equals("in_order") && get(Parameter.CORE_THREADS) > 1) {
      throw new BadInputException(
          "core.threads (%s) must be 1 when core.model is in_order; fixed_cpi and out_of_order take more"
              .formatted(text(Parameter.CORE_THREADS)),
          Parameter.CORE_THREADS.key(),
          Parameter.CORE_MODEL.key());
    }
  }

  private void checkSimultaneousThreads() {
    int threads = get(Parameter.CORE_THREADS);
    if (text(Parameter.CORE_MODEL).equals("out_of_order") && threads > MOST_SIMULTANEOUS_THREADS) {
      throw new BadInputException(
          "core.threads must be 1 to %s on an out-of-order core, not %s; for more, set core.model to fixed_cpi"
              .formatted(MOST_SIMULTANEOUS_THREADS, threads),
          Parameter.CORE_THREADS.key(),
          Parameter.CORE_MODEL.key());
    }
  }

  private void requireMultiple(Parameter whole, Parameter... factors) {
    long unit = Arrays.stream(factors).mapToLong(this::getLong).reduce(1, (a, b) -> a * b);
    if (getLong(whole) % unit != 0) {
      String product = Arrays.stream(factors).map(Parameter::key).collect(joining(" x "));
      String next = whole.domain().format((getLong(whole) / unit + 1) * unit);
      throw new BadInputException(
          "%s (%s) must be a multiple of %s (%s), such as %s"
              .formatted(whole.key(), text(whole), product, unit, next),
          Stream.concat(Stream.of(whole), Arrays.stream(factors))
              .map(Parameter::key)
              .toArray(String[]::new));
    }
  }
}
