package dev.corelocal.runtime;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CoreStreamsTest {
  private final InputStream in = System.in;
  private final PrintStream out = System.out;
  private final PrintStream err = System.err;
  private final ByteArrayOutputStream console = new ByteArrayOutputStream();

  @BeforeEach
  void replaceConsole() {
    System.setOut(new PrintStream(console, true, UTF_8));
  }

  @AfterEach
  void restoreConsole() {
    System.setIn(in);
    System.setOut(out);
    System.setErr(err);
  }

  /** Runs a task on a new core, and returns what the core printed. */
  private static String onCore(Runnable task) throws InterruptedException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    CoreContext core = new CoreContext();
    core.setStreams(System.in, new PrintStream(printed, true, UTF_8), System.err);
    Runnable bound =
        () -> {
          ((CoreThread) Thread.currentThread()).bind(core);
          task.run();
        };
    Thread thread = new CoreThread(bound, "core", 0);
    thread.start();
    thread.join();
    return printed.toString(UTF_8);
  }

  @Test
  void installingTwiceChangesNothing() {
    CoreStreams.install();
    PrintStream installed = System.out;
    CoreStreams.install();
    assertThat(System.out).isSameInstanceAs(installed);
  }

  @Test
  void installingAgainRoutesAroundAWrapperOfTheFirstInstallation() throws InterruptedException {
    CoreStreams.install();
    System.setOut(new PrintStream(System.out, true, UTF_8));
    CoreStreams.install();
    System.out.print("outside");
    assertThat(onCore(() -> System.out.print("inside"))).isEqualTo("inside");
    assertThat(console.toString(UTF_8)).isEqualTo("outside");
  }

  @Test
  void streamKeptBeforeInstallationLeadsToTheCore() throws InterruptedException {
    PrintStream kept = CoreStreams.out();
    CoreStreams.install();
    assertThat(onCore(() -> kept.print("inside"))).isEqualTo("inside");
  }

  @Test
  void replacementOutsideCoresLeavesTheCoresAlone() throws InterruptedException {
    CoreStreams.install();
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    CoreStreams.setOut(new PrintStream(log, true, UTF_8));
    System.out.print("outside");
    assertThat(onCore(() -> System.out.print("inside"))).isEqualTo("inside");
    assertThat(log.toString(UTF_8)).isEqualTo("outside");
  }
}
