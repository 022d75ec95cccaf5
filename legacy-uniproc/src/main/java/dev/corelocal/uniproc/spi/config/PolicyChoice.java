package dev.corelocal.uniproc.spi.config;

import dev.corelocal.uniproc.internal.policies.BuiltInPolicies;
import dev.corelocal.uniproc.policy.Policy;
import dev.corelocal.uniproc.policy.PolicyKey;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value of a key that chooses a policy, such as {@code l3.replacement = ship}.
 *
 * @param ofUser the user's class of that name, or null for a built-in choice
 */
record PolicyChoice(Parameter parameter, String name, @Nullable UserPolicy ofUser) {
  /** Returns what its keys start with, such as {@code l3}. */
  String level() {
    return parameter.key().substring(0, parameter.key().indexOf('.'));
  }

  List<DeclaredKey> keys() {
    List<PolicyKey<?>> keys =
        ofUser != null
            ? ofUser.keys()
            : BuiltInPolicies.create(name).map(Policy::keys).orElse(List.of());
    return keys.stream()
        .map(key -> new DeclaredKey(fullKey(key), parameter, name, ofUser == null, key))
        .toList();
  }

  boolean hasCounters() {
    Class<?> type =
        ofUser != null
            ? ofUser.type()
            : BuiltInPolicies.create(name).<Class<?>>map(Policy::getClass).orElse(Policy.class);
    return Arrays.stream(type.getMethods())
        .anyMatch(
            it -> it.getName().equals("reportCounters") && it.getDeclaringClass() != Policy.class);
  }

  String fullKey(PolicyKey<?> key) {
    return level() + "." + name + "." + key.name();
  }

  Policy newInstance() throws ReflectiveOperationException {
    return ofUser != null
        ? ofUser.type().getConstructor().newInstance()
        : BuiltInPolicies.create(name)
            .orElseThrow(() -> new IllegalArgumentException(describe() + " is no policy"));
  }

  String describe() {
    return "%s = %s (%s)"
        .formatted(parameter.key(), name, ofUser == null ? "built in" : ofUser.type().getName());
  }
}
