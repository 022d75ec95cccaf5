package dev.corelocal.uniproc.spi.config;

import dev.corelocal.uniproc.policy.PolicyKey;

/**
 * A policy's own key, at one level.
 *
 * @param key what users write, such as {@code l3.ship.counter_bits}
 * @param chooser the key that chooses the policy, such as {@code l3.replacement}
 * @param policy the policy's name
 */
public record DeclaredKey(
    String key, Parameter chooser, String policy, boolean isBuiltIn, PolicyKey<?> declaration) {
  /** Returns what it starts with, such as {@code l3}. */
  public String level() {
    return key.substring(0, key.indexOf('.'));
  }

  /** Reads a value, or says why it is not one. */
  Object parse(String text) {
    return declaration.parse(key, text);
  }

  /** Whether some text means the default. */
  public boolean isDefault(String text) {
    return parse(text).equals(parse(declaration.defaultText()));
  }
}
