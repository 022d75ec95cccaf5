package dev.corelocal.runtime.process;

import dev.corelocal.runtime.CoreContext;
import dev.corelocal.runtime.ReflectedFields;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The cores of one run, each as a process of its own. One thread starts and ends it. */
public final class ProcessGroup {
  final List<CoreProcess> processes = new ArrayList<>();
  final CoreContext host = CoreContext.current();
  final IsolationReport report = new IsolationReport();
  final FileTable files = new FileTable();
  final SettingHistory settings = new SettingHistory();

  private final List<CoreContext> cores;

  private ProcessGroup(List<? extends CoreContext> cores) {
    this.cores = new ArrayList<>(cores);
  }

  /**
   * Separates cores that have yet to run. A core that is alone keeps the JVM's own state.
   *
   * @param isInGate says whether a core is in a shared resource
   */
  public static <C extends CoreContext> ProcessGroup start(List<C> cores, Predicate<C> isInGate) {
    ProcessGroup group = new ProcessGroup(cores);
    if (cores.size() > 1) {
      for (C core : cores) {
        group.processes.add(new CoreProcess(group, core, () -> isInGate.test(core)));
      }
      RoutedProperties.install();
      group.processes.forEach(CoreProcess::start);
    }
    return group;
  }

  /** Puts the cores' files in their places, and returns what the user has to be told. */
  public IsolationReport end() {
    if (!processes.isEmpty()) {
      processes.forEach(CoreProcess::end);
      RoutedProperties.uninstall();
      files.settle(report);
      settings.check(processes.size(), report);
      CachedProperties.check(processes, report);
    }
    for (CoreContext core : cores) {
      ReflectedFields.takeLostWrites(core).forEach(message -> report.fail(core.coreId(), message));
    }
    return report;
  }
}
