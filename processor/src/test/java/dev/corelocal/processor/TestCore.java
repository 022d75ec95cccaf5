package dev.corelocal.processor;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.corelocal.runtime.CoreContext;
import dev.corelocal.runtime.CoreStreams;
import dev.corelocal.runtime.CoreThread;
import dev.corelocal.runtime.WeaveCheck;
import dev.corelocal.testing.Outcome;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URLClassLoader;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Stands in for the engine: one core on a thread of its own, which notes what it is told. */
final class TestCore extends CoreContext {
  final List<String> events = new CopyOnWriteArrayList<>();

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final CountDownLatch ended = new CountDownLatch(1);
  private final int id;

  private volatile int status;
  private Consumer<String> gate = resource -> {};

  TestCore(int id) {
    this.id = id;
    setStreams(
        new ByteArrayInputStream(input(id).getBytes(UTF_8)),
        new PrintStream(out, true, UTF_8),
        new PrintStream(err, true, UTF_8));
    setAlarm(0);
  }

  static String input(int id) {
    return "first line for core " + id + "\nsecond line for core " + id + "\n";
  }

  /** Runs the main method on each of some cores in turn, and returns what they printed. */
  static List<String> outputs(Build build, String mainClass, int cores) throws IOException {
    try (URLClassLoader loader = build.newLoader()) {
      return IntStream.range(0, cores)
          .mapToObj(id -> new TestCore(id).start(loader, mainClass).await().orFail().stdout())
          .toList();
    }
  }

  /** Calls a main method with a core's id, and returns the status that a JVM would give. */
  static int callMain(ClassLoader loader, String mainClass, int id) {
    try {
      java.lang.reflect.Method main = loader.loadClass(mainClass).getMethod("main", String[].class);
      main.setAccessible(true);
      main.invoke(null, (Object) new String[] {String.valueOf(id)});
      return 0;
    } catch (ReflectiveOperationException | LinkageError e) {
      System.err.print(Throwables.getStackTraceAsString(e));
      return 1;
    }
  }

  TestCore gatedBy(Consumer<String> gate) {
    this.gate = gate;
    return this;
  }

  TestCore start(ClassLoader loader, String mainClass) {
    verify(loader, mainClass);
    CoreStreams.install();
    Runnable body =
        () -> {
          ((CoreThread) Thread.currentThread()).bind(this);
          status = callMain(loader, mainClass, id);
          ended.countDown();
        };
    Thread thread = new CoreThread(body, "core-" + id, 0);
    thread.setDaemon(true);
    thread.start();
    return this;
  }

  /** The engine checks each core's program, so none that the tests weave may raise an alarm. */
  private static void verify(ClassLoader loader, String mainClass) {
    try {
      WeaveCheck.verify(loader.loadClass(mainClass));
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  Outcome await() {
    assertWithMessage("core %s ends", id)
        .that(Uninterruptibles.awaitUninterruptibly(ended, 1, TimeUnit.MINUTES))
        .isTrue();
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  @Override
  protected void alarmRang() {
    events.add("time " + time());
  }

  @Override
  public void enterShared(String resource) {
    gate.accept(resource);
    events.add("enter " + resource);
  }

  @Override
  public void leaveShared() {
    events.add("leave");
  }

  @Override
  public void exit(int status) {
    this.status = status;
    ended.countDown();
    Uninterruptibles.awaitUninterruptibly(new CountDownLatch(1));
  }
}
