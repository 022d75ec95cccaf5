package dev.corelocal.uniproc.spi.config;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.policy.Policy;
import dev.corelocal.uniproc.policy.PolicyKey;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A user's class, with its name and keys, and with its statics as they were when it was loaded. */
record UserPolicy(
    String name, Class<? extends Policy> type, List<PolicyKey<?>> keys, StaticState statics) {
  static UserPolicy of(Class<? extends Policy> type) {
    UserPolicy policy;
    try {
      StaticState statics = new StaticState(type);
      Policy instance = type.getConstructor().newInstance();
      policy = new UserPolicy(instance.name(), type, List.copyOf(instance.keys()), statics);
    } catch (NoSuchMethodException | IllegalAccessException | InstantiationException e) {
      throw new BadInputException(
          type.getName() + " must be public, and have a public constructor without parameters");
    } catch (InvocationTargetException | ExceptionInInitializerError e) {
      throw new BadInputException("cannot create " + type.getName() + ": " + e.getCause());
    } catch (RuntimeException | LinkageError e) {
      throw new BadInputException("cannot create " + type.getName() + ": " + e);
    }
    if (policy.name == null || !policy.name.matches("[a-zA-Z][\\w.+-]{0,63}")) {
      throw new BadInputException(
          "%s is named '%s'; have name() return a word such as best_offset"
              .formatted(type.getName(), policy.name));
    }
    policy.checkKeys();
    return policy;
  }

  private void checkKeys() {
    // The name becomes a table of config.toml, beside the level's other keys.
    if (!keys.isEmpty()
        && (!name.matches("\\w+")
            || Arrays.stream(Parameter.values()).anyMatch(it -> it.key().endsWith("." + name)))) {
      throw new BadInputException(
          "%s is named '%s', which cannot be part of its keys; have name() return another word, of letters, digits and _"
              .formatted(type.getName(), name));
    }
    Set<String> names = new HashSet<>();
    for (PolicyKey<?> key : keys) {
      if (!names.add(key.name())) {
        throw new BadInputException(
            "%s has two keys named %s; rename one".formatted(type.getName(), key.name()));
      }
    }
  }

  /** Whether a user means this policy by a word, which may be its class's name too. */
  boolean answersTo(String word) {
    return word.equalsIgnoreCase(name)
        || word.equals(type.getName())
        || word.equals(type.getSimpleName());
  }
}
