package dev.corelocal.uniproc.internal.config;

import java.util.List;

/** A setting that cannot be used. The message names the key, the cause and the fix. */
public final class ConfigException extends Exception {
  private final List<String> keys;

  /** Creates an error about one key, or about several that disagree. */
  public ConfigException(String message, String... keys) {
    super(message);
    this.keys = List.of(keys);
  }

  /** Returns the keys at fault, so that a caller can say where they were set. */
  public List<String> keys() {
    return keys;
  }
}
