package dev.corelocal.processor.spi.report;

import com.google.errorprone.annotations.FormatMethod;
import org.jspecify.annotations.Nullable;

/** The kinds of problem. Each has a section in {@code docs/errors.md}. */
public enum Tag {
  NOT_STATIC("CoreLocalNotStatic"),
  CONSTANT("CoreLocalConstant"),
  ENUM_CONSTANT("CoreLocalEnumConstant"),
  CONFLICT("CoreLocalConflict"),
  CLOCK_TYPE("CoreLocalClockType"),
  COUNTER_TYPE("CoreLocalCounterType"),
  COUNTER_NAME("CoreLocalCounterName"),
  RESOURCE("CoreLocalResource"),
  FACTORY("CoreLocalFactory"),
  CALLBACK("CoreLocalCallback"),
  INITIALIZER("CoreLocalInitializer"),
  HANDLE("CoreLocalHandle"),
  METHOD_SIZE("CoreLocalMethodSize"),
  UNWOVEN("CoreLocalUnwoven"),
  STALE("CoreLocalStale"),
  CLASS_FILE("CoreLocalClassFile"),
  COMPILER("CoreLocalCompiler"),
  OPTION("CoreLocalOption");

  private final String label;

  Tag(String label) {
    this.label = label;
  }

  /** Returns a message under this tag, from a template as for {@link String#format}. */
  @FormatMethod
  public String format(String template, @Nullable Object... arguments) {
    return "[" + label + "] " + String.format(template, arguments);
  }
}
