package dev.corelocal.runtime;

import java.io.InputStream;
import java.io.PrintStream;

/** Gives each core standard streams of its own. Thread-safe. */
public final class CoreStreams {
  private CoreStreams() {}

  /**
   * Makes {@link System#in}, {@link System#out} and {@link System#err} lead to the streams of the
   * calling thread's core. Other threads keep the streams that are there now. Calling it again
   * changes only a stream that was replaced in between.
   */
  public static void install() {
    StandardStream.IN.install();
    StandardStream.OUT.install();
    StandardStream.ERR.install();
  }

  /** Stands in for {@link System#in} where woven code may keep the stream. */
  public static InputStream in() {
    return StandardStream.IN.capture();
  }

  /** Stands in for {@link System#out} where woven code may keep the stream. */
  public static PrintStream out() {
    return StandardStream.OUT.capture();
  }

  /** Stands in for {@link System#err} where woven code may keep the stream. */
  public static PrintStream err() {
    return StandardStream.ERR.capture();
  }

  /** Stands in for {@link System#setIn}. */
  public static void setIn(InputStream in) {
    StandardStream.IN.replace(in);
  }

  /** Stands in for {@link System#setOut}. */
  public static void setOut(PrintStream out) {
    StandardStream.OUT.replace(out);
  }

  /** Stands in for {@link System#setErr}. */
  public static void setErr(PrintStream err) {
    StandardStream.ERR.replace(err);
  }
}
