package dev.corelocal.processor;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What woven code tells the engine. */
class ClockAndResourceTest {
  @TempDir Path folder;

  private Build build(String members, String main) throws IOException {
    return new Build(folder)
        .woven(
            "import dev.corelocal.*; import java.util.*; public class Main {"
                + members
                + " public static void main(String[] args) throws Exception {"
                + " int id = Integer.parseInt(args[0]);"
                + main
                + "}}");
  }

  private List<String> events(String members, String main) throws IOException {
    try (URLClassLoader loader = build(members, main).newLoader()) {
      TestCore core = new TestCore(0).start(loader, "Main");
      core.await().orFail();
      return core.events;
    }
  }

  /** Holds core 0 at the gate until core 1 has run to its end. */
  private void assertWaitingCoreBlocksNobody(String members, String main) throws IOException {
    CountDownLatch waiting = new CountDownLatch(1);
    CountDownLatch open = new CountDownLatch(1);
    try (URLClassLoader loader = build(members, main).newLoader()) {
      TestCore held =
          new TestCore(0)
              .gatedBy(
                  resource -> {
                    waiting.countDown();
                    Uninterruptibles.awaitUninterruptibly(open);
                  })
              .start(loader, "Main");
      assertThat(Uninterruptibles.awaitUninterruptibly(waiting, 1, TimeUnit.MINUTES)).isTrue();
      new TestCore(1).start(loader, "Main").await().orFail();
      open.countDown();
      held.await().orFail();
    }
  }

  @Test
  void everyWriteToALongClockAdvancesTime() throws IOException {
    assertThat(
            events(
                "@CoreClock static long cycle = 5;",
                "cycle++; long copy = cycle += 1L << 32; Main.class.getDeclaredField(\"cycle\").set(null, copy + 1);"))
        .containsExactly("time 5", "time 6", "time 4294967302", "time 4294967303")
        .inOrder();
  }

  @Test
  void everyWriteToAnIntClockAdvancesTime() throws IOException {
    assertThat(events("@CoreClock static int cycle;", "while (cycle < 4) { cycle += 2; }"))
        .containsExactly("time 2", "time 4")
        .inOrder();
  }

  @Test
  void resourceIsLeftHoweverItEnds() throws IOException {
    assertThat(
            events(
                """
                @SharedResource static long access(int kind) {
                  if (kind == 0) { return 1; }
                  if (kind == 1) { return access(0); }
                  throw new IllegalStateException();
                }
                """,
                "access(1); try { access(2); } catch (IllegalStateException expected) {}"))
        .containsExactly(
            "enter Main.access",
            "enter Main.access",
            "leave",
            "leave",
            "enter Main.access",
            "leave")
        .inOrder();
  }

  @Test
  void markOnAClassCoversWhatOthersCanReach() throws IOException {
    List<String> events =
        events(
            """
            static class Cache { Cache(int ways) {} double inherited(long a, int b) { return a; } }
            @SharedResource static class L2 extends Cache {
              L2() { super(Math.max(1, 2)); }
              Runnable later() { return () -> {}; }
              static void flush() {}
            }
            static class Banked extends L2 { void bank() {} }
            """,
            "L2 l2 = new L2(); l2.inherited(1, 2); l2.later().run(); L2.flush(); new Banked().bank();");
    assertThat(events)
        .containsAtLeast(
            "enter Main$L2.<init>",
            "enter Main$L2.inherited",
            "enter Main$L2.later",
            "enter Main$L2.lambda$later$0",
            "enter Main$L2.flush",
            "enter Main$Banked.bank")
        .inOrder();
    assertThat(Collections.frequency(events, "leave") * 2).isEqualTo(events.size());
  }

  @Test
  void overrideOfAResourceIsOne() throws IOException {
    assertThat(
            events(
                """
                abstract static class Level { @SharedResource abstract void access(); }
                static class L2 extends Level { void access() {} }
                """,
                "new L2().access();"))
        .containsExactly("enter Main$L2.access", "leave");
  }

  @Test
  void synchronizedResourceTakesItsMonitorInsideTheGate() throws IOException {
    assertWaitingCoreBlocksNobody(
        """
        @SharedResource static synchronized void access() {
          if (!Thread.holdsLock(Main.class)) { throw new AssertionError(); }
        }
        """,
        "access();");
  }

  @Test
  void classMonitorHeldAtTheGateIsTheCoresOwn() throws IOException {
    assertWaitingCoreBlocksNobody(
        """
        @SharedResource static void access() {}
        static synchronized void step() { access(); }
        """,
        "synchronized (Main.class) { step(); }");
  }

  @Test
  void sharedLockHeldAtTheGateIsTheCoresOwn() throws IOException {
    assertWaitingCoreBlocksNobody(
        """
        static final StringBuilder LOCK = new StringBuilder();
        @SharedResource static void access() {}
        static void step() { access(); }
        """,
        "synchronized (LOCK) { if (id >= 0) step(); }");
  }

  @Test
  void sharedLockThatIsNotHeldAtTheGateStaysShared() throws IOException {
    Build build =
        build(
            """
            static final Object LOCK = new Object();
            static boolean isHeld(Object lock) { return Thread.holdsLock(lock); }
            @SharedResource static void access() {}
            """,
            "access(); synchronized (LOCK) { System.out.print(isHeld(LOCK)); }");

    assertThat(TestCore.outputs(build, "Main", 2)).containsExactly("true", "true");
  }

  @Test
  void coreLocalLockHeldAtTheGateBlocksNobody() throws IOException {
    assertWaitingCoreBlocksNobody(
        """
        @CoreLocal static final Object LOCK = new Object();
        @SharedResource static void access() {}
        """,
        "synchronized (LOCK) { access(); }");
  }

  @Test
  void resourceBuiltInAnInitializerWaitsWithNoClassLockHeld() throws IOException {
    assertWaitingCoreBlocksNobody(
        """
        @SharedResource static class L2 { void access() {} }
        static class Chip { @Shared static final L2 L2 = new L2(); }
        """,
        "Chip.L2.access();");
  }

  @Test
  void sharedFieldKeepsWhatTheFirstCoreGaveIt() throws IOException {
    Build build =
        build(
            """
            @CoreLocal static int ways;
            @SharedResource static class L2 {
              int ways, accesses;
              L2(int ways) { this.ways = ways; }
              String access() { return ways + " " + ++accesses; }
            }
            static class Chip { @Shared static final L2 L2 = new L2(ways); }
            """,
            "ways = 8 + id; System.out.print(Chip.L2.access());");
    assertThat(TestCore.outputs(build, "Main", 3)).containsExactly("8 1", "8 2", "8 3").inOrder();
  }

  @Test
  void unmarkedFieldThatCoresInitializeDifferentlyStopsTheCore() throws IOException {
    Build build =
        build(
            "@CoreLocal static int sets; static class Cache { static final int[] MASKS = new int[sets]; }",
            "sets = 4 + id / 2; System.out.print(Cache.MASKS.length);");
    try (URLClassLoader loader = build.newLoader()) {
      assertThat(new TestCore(0).start(loader, "Main").await().stdout()).isEqualTo("4");
      assertThat(new TestCore(1).start(loader, "Main").await().stdout()).isEqualTo("4");
      assertThat(new TestCore(2).start(loader, "Main").await().stderr())
          .contains("[CoreLocalInitializer] Main$Cache.MASKS has one copy for all cores");
    }
  }

  @Test
  void commonPoolIsRefusedCoreLocalState() throws IOException {
    Build build =
        build(
            "@CoreLocal static int hits;",
            """
            var result = new java.util.concurrent.ArrayBlockingQueue<Object>(1);
            java.util.concurrent.ForkJoinPool.commonPool().execute(() -> {
              try { result.add(hits); } catch (IllegalStateException e) { result.add(e); }
            });
            System.out.print(result.take());
            """);
    assertThat(TestCore.outputs(build, "Main", 1).get(0)).contains("[CoreLocalCommonPool]");
  }
}
