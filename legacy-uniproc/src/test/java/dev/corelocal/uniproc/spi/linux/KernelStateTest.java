package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.uniproc.spi.linux.ResumableRun.Result;
import dev.corelocal.uniproc.spi.linux.ResumableRun.Workload;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Fails when the kernel gets a field that is not saved. To mend that, save and restore the field,
 * and have {@code kernel_state.c} change it; or list it here, with the reason why that is needless.
 */
class KernelStateTest {
  /** Fields that may differ after a restore, with all that they lead to. */
  static final Set<String> NOT_STATE =
      Set.of(
          // These only make the simulator faster, and are filled again on demand.
          "Hart.interpreter",
          "Hart.view",
          "Mmu.tlb",
          "Mmu.directTlb",
          "Frames.decoded",
          "Frames.codeVersion",
          "ProcAndSys.root",
          // Where a page is stored, and which number an MMU has, no guest or model can see.
          "Frames.slabs",
          "Frames.neverUsed",
          "Frames.firstFree",
          "Mmu.id",
          "AddressSpace.mmus",
          "AddressSpace.lastMmuId",
          // These are set before each use.
          "Hart.checkpoint",
          "Mmu.undoLog",
          "ExecutionContext.accessAddress",
          "ExecutionContext.floats",
          "Cpu.trapped",
          "Cpu.executedAddress");

  /** Fields that have one value whenever a process can be saved. */
  private static final Set<String> CONSTANT_WHEN_SAVED =
      Set.of(
          // These are set when it is put together.
          "Cpu.immediateBarrier",
          "ExecutionContext.clock",
          "MainStack.user",
          "UntimedRun.executor",
          "Namespace.executablePath",
          "Scheduler.cpus",
          // These change only while it is timed.
          "Kernel.clock",
          "Scheduler.usesAllCpus",
          "GuestThread.isAffinityWaived",
          "AddressSpace.policy",
          "Mmu.policy",
          "Mmu.speculating",
          "Mmu.wrongPathCopies",
          "HartState.reservedVersion",
          "InterruptibleHart.isSpeculating",
          "InterruptibleHart.isAtInterrupt",
          "Cpu.untilTick",
          "Cpu.halted",
          "Cpu.drained",
          "Cpu.speculating",
          "Cpu.executed",
          "Cpu.gaveExecuted",
          "SignallingTimer.turn",
          // These are taken back within a call.
          "Mmu.loadFailed",
          "GuestThread.yields",
          // This needs several CPUs, on which CheckpointRunTest saves it.
          "ThreadAttributes.affinity",
          // These change when it ends, or when the host fails.
          "Termination.status",
          "Termination.fault",
          "Cpu.stopped",
          "Pager.isExhausted",
          "Pager.hostFailure",
          "Kernel.hostErrors",
          // A channel's bytes are compared by what the guest reads.
          "FileContents.channel",
          "StreamFile.source");

  /** Classes with fields that change, whose objects do not outlive a load, a save or a call. */
  private static final Set<String> SHORT_LIVED =
      Set.of(
          "SystemCall",
          "PathWalk",
          "UserBuffer",
          "InitialStack",
          "AuxiliaryVector",
          "Loader",
          "LinkedCode",
          "ElfFile",
          "DynamicSection",
          "MemoryMap",
          "SavedFiles",
          "SyntheticFolder",
          "Tlb",
          "UndoLog");

  private static final int STOPS_PER_SAVE = Integer.getInteger("stopsPerSave", 25);

  @TempDir Path folder;

  @Test
  void everyFieldIsChangedByTheGuestAndRestored() throws Exception {
    Map<String, Set<String>> seen = new HashMap<>();
    Result expected;
    Workload workload = Workload.usingAllState(folder);
    try (ResumableRun whole = startBesideResults(workload)) {
      expected = whole.finish();
    }
    try (ResumableRun run = startBesideResults(workload)) {
      for (int stop = 0; !run.process.hasEnded(); stop++) {
        List<ObjectGraph.Entry> graph = ObjectGraph.of(run, NOT_STATE);
        if (addsValue(graph, seen) || stop % STOPS_PER_SAVE == 0) {
          try (ResumableRun restored = run.resume()) {
            assertSame(ObjectGraph.of(restored, NOT_STATE), graph);
          }
        }
        run.runToNextStop();
      }
      assertThat(run.result()).isEqualTo(expected);
    }
    assertThat(expected.status()).isEqualTo(7);
    assertWithMessage("fields that kernel_state.c never changes")
        .that(
            changeableFields().stream()
                .filter(it -> seen.getOrDefault(it, Set.of()).size() < 2)
                .toList())
        .isEmpty();
  }

  private ResumableRun startBesideResults(Workload workload) throws IOException {
    Path home = ResumableRun.newHome(folder);
    Path results = Files.createDirectory(home.resolve("results"));
    Files.createFile(results.resolve("core0.stdout"));
    Files.createFile(results.resolve("core0.stderr"));
    return ResumableRun.startIn(workload, home);
  }

  /** Notes a graph's values, and returns whether one is the first or second of its field. */
  private static boolean addsValue(List<ObjectGraph.Entry> graph, Map<String, Set<String>> seen) {
    boolean adds = false;
    for (ObjectGraph.Entry entry : graph) {
      Set<String> values = seen.computeIfAbsent(entry.field(), unused -> new HashSet<>());
      adds |= values.size() < 2 && values.add(entry.value());
    }
    return adds;
  }

  private static void assertSame(List<ObjectGraph.Entry> actual, List<ObjectGraph.Entry> expected) {
    for (int i = 0; i < expected.size(); i++) {
      assertThat(actual.get(i)).isEqualTo(expected.get(i));
    }
  }

  private static List<String> changeableFields() throws Exception {
    String root = "dev.corelocal.uniproc.";
    List<String> fields = new ArrayList<>();
    Path sources = Path.of("src/main/java");
    for (String part : List.of("spi.linux", "internal.linux", "internal.memory")) {
      try (Stream<Path> files = Files.walk(sources.resolve((root + part).replace('.', '/')))) {
        for (Path file : files.filter(it -> it.toString().matches(".*/\\w+\\.java")).toList()) {
          String name = sources.relativize(file).toString().replace(".java", "").replace('/', '.');
          for (Class<?> type : Class.forName(name).getNestMembers()) {
            addChangeable(type, fields);
          }
        }
      }
    }
    for (String name : List.of("Hart", "HartState", "ExecutionContext")) {
      addChangeable(Class.forName(root + "internal.isa." + name), fields);
    }
    return fields.stream()
        .filter(it -> !NOT_STATE.contains(it) && !CONSTANT_WHEN_SAVED.contains(it))
        .toList();
  }

  private static void addChangeable(Class<?> type, List<String> fields) {
    if (type.isRecord()
        || Throwable.class.isAssignableFrom(type)
        || SHORT_LIVED.contains(type.getSimpleName())) {
      return;
    }
    for (Field field : type.getDeclaredFields()) {
      boolean isContainer =
          field.getType().isArray()
              || Collection.class.isAssignableFrom(field.getType())
              || Map.class.isAssignableFrom(field.getType());
      if (!Modifier.isStatic(field.getModifiers())
          && (isContainer || !Modifier.isFinal(field.getModifiers()))) {
        fields.add(ObjectGraph.nameOf(field));
      }
    }
  }
}
