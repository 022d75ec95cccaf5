package dev.corelocal.runtime;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Prints to the calling core's stream. It overrides every method that would take a lock. */
final class RoutedOutput extends PrintStream implements StandardStream.Routed {
  private final StandardStream<PrintStream>.Route route;

  RoutedOutput(StandardStream<PrintStream>.Route route) {
    super(new ByteArrayOutputStream(0));
    this.route = route;
  }

  @Override
  public StandardStream<PrintStream>.Route route() {
    return route;
  }

  @Override
  public void write(int value) {
    route.target().write(value);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    route.target().write(bytes, offset, length);
  }

  @Override
  public void flush() {
    route.target().flush();
  }

  @Override
  public void close() {
    route.target().close();
  }

  @Override
  public boolean checkError() {
    return route.target().checkError();
  }

  @Override
  public void println() {
    route.target().println();
  }

  @Override
  public void print(boolean value) {
    route.target().print(value);
  }

  @Override
  public void print(char value) {
    route.target().print(value);
  }

  @Override
  public void print(int value) {
    route.target().print(value);
  }

  @Override
  public void print(long value) {
    route.target().print(value);
  }

  @Override
  public void print(float value) {
    route.target().print(value);
  }

  @Override
  public void print(double value) {
    route.target().print(value);
  }

  @Override
  public void print(char[] value) {
    route.target().print(value);
  }

  @Override
  public void print(@Nullable String value) {
    route.target().print(value);
  }

  @Override
  public void print(@Nullable Object value) {
    route.target().print(value);
  }

  @Override
  public void println(boolean value) {
    route.target().println(value);
  }

  @Override
  public void println(char value) {
    route.target().println(value);
  }

  @Override
  public void println(int value) {
    route.target().println(value);
  }

  @Override
  public void println(long value) {
    route.target().println(value);
  }

  @Override
  public void println(float value) {
    route.target().println(value);
  }

  @Override
  public void println(double value) {
    route.target().println(value);
  }

  @Override
  public void println(char[] value) {
    route.target().println(value);
  }

  @Override
  public void println(@Nullable String value) {
    route.target().println(value);
  }

  @Override
  public void println(@Nullable Object value) {
    route.target().println(value);
  }

  @Override
  public PrintStream format(String format, @Nullable Object... arguments) {
    route.target().format(format, arguments);
    return this;
  }

  @Override
  public PrintStream format(Locale locale, String format, @Nullable Object... arguments) {
    route.target().format(locale, format, arguments);
    return this;
  }
}
