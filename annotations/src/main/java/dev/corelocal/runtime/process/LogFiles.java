package dev.corelocal.runtime.process;

import java.io.IOException;
import java.util.logging.FileHandler;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives the arguments with which a core constructs a {@link FileHandler}. Thread-safe. */
public final class LogFiles {
  private static final String KEYS = "java.util.logging.FileHandler.";
  private static final Pattern PLACEHOLDER = Pattern.compile("%[thgu%]");

  private LogFiles() {}

  /** Returns the pattern of the calling core's version of a log. */
  public static @Nullable String pattern(@Nullable String pattern, int count, boolean appends) {
    CoreProcess process = CoreProcess.current();
    if (process == null || pattern == null || pattern.isEmpty()) {
      return pattern;
    }
    String file = expand(pattern);
    if (count > 1) {
      // The JDK renames these files itself, so a core cannot be led to versions of its own.
      if (!process.isInSharedResource()) {
        process.group.files.claimRotatingLog(process, file);
      }
      return pattern;
    }
    String own = String.valueOf(CoreFiles.write(file, appends));
    return own.equals(file) ? pattern : own.replace("%", "%%");
  }

  /** Returns the first file of a pattern, in a JVM that has it to itself. */
  private static String expand(String pattern) {
    StringBuffer file = new StringBuffer();
    Matcher placeholder = PLACEHOLDER.matcher(pattern);
    while (placeholder.find()) {
      placeholder.appendReplacement(file, Matcher.quoteReplacement(valueOf(placeholder.group())));
    }
    return placeholder.appendTail(file).toString();
  }

  private static String valueOf(String placeholder) {
    switch (placeholder) {
      case "%t":
        return System.getProperty("java.io.tmpdir");
      case "%h":
        return System.getProperty("user.home");
      case "%%":
        return "%";
      default:
        return "0";
    }
  }

  /** Returns the pattern in the calling core's configuration. */
  public static String configuredPattern() {
    return LogConfiguration.current().get(KEYS + "pattern", "%h/java%u.log");
  }

  /** Returns the most bytes in a file by the calling core's configuration, or 0 for no limit. */
  public static int configuredLimit() {
    return number("limit", 0);
  }

  /** Returns the number of files in the calling core's configuration. */
  public static int configuredCount() {
    return number("count", 1);
  }

  /** Returns whether the calling core's configuration appends to a file. */
  public static boolean configuredAppend() {
    return LogConfiguration.isTrue(LogConfiguration.current().get(KEYS + "append", ""));
  }

  private static int number(String key, int least) {
    try {
      long value = Long.parseLong(LogConfiguration.current().get(KEYS + key, ""));
      return (int) Math.max(least, Math.min(value, Integer.MAX_VALUE));
    } catch (NumberFormatException e) {
      return least;
    }
  }

  static FileHandler newConfiguredHandler() throws IOException {
    String pattern = pattern(configuredPattern(), configuredCount(), configuredAppend());
    return new FileHandler(pattern, configuredLimit(), configuredCount(), configuredAppend());
  }
}
