package dev.corelocal.engine.plugin;

/** A plugin has thrown, which ends the run. The cause is what it threw. */
public final class PluginException extends RuntimeException {
  /** Creates the failure of the plugin with this name. */
  public PluginException(String plugin, Throwable cause) {
    super("the plugin " + plugin + " failed: " + cause, cause);
  }
}
