package dev.corelocal.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.Tools;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URLClassLoader;

/** Runs a program that was never woven, with no code of the runtime involved. */
final class Oracle {
  private Oracle() {}

  /** Runs it in a class loader of its own, with the JVM's streams replaced for the time. */
  static Outcome inOwnLoader(Build plain, String mainClass, int id) throws IOException {
    InputStream in = System.in;
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream stdout = new ByteArrayOutputStream();
    ByteArrayOutputStream stderr = new ByteArrayOutputStream();
    try (URLClassLoader loader = plain.newLoader()) {
      System.setIn(new ByteArrayInputStream(TestCore.input(id).getBytes(UTF_8)));
      System.setOut(new PrintStream(stdout, true, UTF_8));
      System.setErr(new PrintStream(stderr, true, UTF_8));
      int status = TestCore.callMain(loader, mainClass, id);
      return new Outcome(status, stdout.toString(UTF_8), stderr.toString(UTF_8));
    } finally {
      System.setIn(in);
      System.setOut(out);
      System.setErr(err);
    }
  }

  /** Runs it in a JVM of its own, as a program that exits needs. */
  static Outcome inOwnJvm(Build plain, String mainClass, int id) {
    return Command.of(Tools.jdk("java"), "-cp", plain.classes, mainClass, id)
        .input(TestCore.input(id))
        .run();
  }
}
