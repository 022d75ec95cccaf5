package dev.corelocal.uniproc.spi.config;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.policy.BranchPredictor;
import dev.corelocal.uniproc.policy.Policy;
import dev.corelocal.uniproc.policy.Prefetcher;
import dev.corelocal.uniproc.policy.ReplacementPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;

/** The users' classes that a machine's keys may name beside the built-in ones. Immutable. */
public final class UserPolicies {
  /** No classes. */
  public static final UserPolicies NONE = new UserPolicies(List.of());

  /** A key that names a policy, and the interface which that implements. */
  private record Role(Parameter parameter, Class<? extends Policy> type) {}

  private static final List<Role> ROLES =
      List.of(
          new Role(Parameter.L2_REPLACEMENT, ReplacementPolicy.class),
          new Role(Parameter.L2_PREFETCHER, Prefetcher.class),
          new Role(Parameter.L1D_REPLACEMENT, ReplacementPolicy.class),
          new Role(Parameter.L1D_PREFETCHER, Prefetcher.class),
          new Role(Parameter.L3_REPLACEMENT, ReplacementPolicy.class),
          new Role(Parameter.L3_PREFETCHER, Prefetcher.class),
          new Role(Parameter.BRANCH_PREDICTOR, BranchPredictor.class));

  /** Built-in names that a user's class may take over, since stored configurations may have. */
  private static final Set<String> UNRESERVED_NAMES =
      Set.of("ta_drrip", "ship", "ucp", "best_offset", "tage");

  private record Entry(Parameter parameter, UserPolicy policy) {}

  private final List<Entry> entries;

  private UserPolicies(List<Entry> entries) {
    this.entries = List.copyOf(entries);
  }

  /** Returns the classes that a loader's service files list as policies. */
  public static List<Class<? extends Policy>> listedBy(ClassLoader loader) {
    List<Class<? extends Policy>> types = new ArrayList<>();
    try {
      for (Role role : ROLES) {
        ServiceLoader.load(role.type(), loader).stream().forEach(it -> types.add(it.type()));
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BadInputException("cannot load a policy: " + e.getMessage());
    }
    return types.stream().distinct().toList();
  }

  /** Returns these and more classes, whose names must not be taken. */
  public UserPolicies with(List<Class<? extends Policy>> types) {
    List<Entry> all = new ArrayList<>(entries);
    for (Class<? extends Policy> type : types) {
      UserPolicy policy = UserPolicy.of(type);
      for (Role role : ROLES) {
        if (role.type().isAssignableFrom(type)) {
          if (isTaken(policy.name(), role.parameter(), all)) {
            throw new BadInputException(
                "%s has a choice named %s already; give %s another name"
                    .formatted(role.parameter().key(), policy.name(), type.getName()));
          }
          all.add(new Entry(role.parameter(), policy));
        }
      }
    }
    return new UserPolicies(all);
  }

  /** Returns the keys of every policy that can be chosen, built in or not, at each level. */
  public List<DeclaredKey> declaredKeys() {
    List<DeclaredKey> keys = new ArrayList<>();
    for (Parameter parameter : Parameter.values()) {
      if (choosesPolicy(parameter)) {
        Stream.concat(builtInNames(parameter), usersNames(parameter, entries))
            .map(name -> choice(parameter, name))
            .distinct()
            .forEach(choice -> keys.addAll(choice.keys()));
      }
    }
    return keys;
  }

  static boolean choosesPolicy(Parameter parameter) {
    return ROLES.stream().anyMatch(role -> role.parameter() == parameter);
  }

  /** Returns what the value of a key that chooses a policy names. */
  PolicyChoice choice(Parameter parameter, String text) {
    return chosen(parameter, text)
        .map(policy -> new PolicyChoice(parameter, policy.name(), policy))
        .orElseGet(() -> new PolicyChoice(parameter, text.strip().toLowerCase(Locale.ROOT), null));
  }

  /** Returns the user's class that a key's value names, and refuses a name that nothing has. */
  private Optional<UserPolicy> chosen(Parameter parameter, String text) {
    String word = text.strip();
    if (isTaken(word, parameter, List.of())) {
      return Optional.empty();
    }
    for (Entry entry : entries) {
      if (entry.parameter() == parameter && entry.policy().answersTo(word)) {
        return Optional.of(entry.policy());
      }
    }
    if (builtInNames(parameter).anyMatch(word::equalsIgnoreCase)) {
      return Optional.empty();
    }
    Stream<String> names = Stream.concat(builtInNames(parameter), usersNames(parameter, entries));
    String known = new Domain.Choice(names.distinct().toList()).describe();
    throw new BadInputException(
        "%s must be %s, not '%s'; --plugin JAR adds classes of your own"
            .formatted(parameter.key(), known, text),
        parameter.key());
  }

  private static boolean isTaken(String name, Parameter parameter, List<Entry> entries) {
    Stream<String> reserved = builtInNames(parameter).filter(it -> !UNRESERVED_NAMES.contains(it));
    return Stream.concat(reserved, usersNames(parameter, entries)).anyMatch(name::equalsIgnoreCase);
  }

  private static Stream<String> builtInNames(Parameter parameter) {
    return ((Domain.Choice) parameter.domain()).words().stream();
  }

  private static Stream<String> usersNames(Parameter parameter, List<Entry> entries) {
    return entries.stream().filter(it -> it.parameter() == parameter).map(it -> it.policy().name());
  }
}
