package dev.corelocal.cli;

import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.cli.internal.options.HostOptions;
import dev.corelocal.cli.internal.options.OutputOptions;
import dev.corelocal.cli.internal.options.SettingOptions;
import dev.corelocal.cli.internal.options.Subcommand;
import dev.corelocal.cli.internal.options.SysrootOption;
import dev.corelocal.engine.Simulation;
import dev.corelocal.experiments.spi.output.ResultFolder;
import dev.corelocal.experiments.spi.study.CacheStudy;
import dev.corelocal.experiments.spi.study.SavedStudy;
import dev.corelocal.experiments.spi.study.ScalingStudy;
import dev.corelocal.experiments.spi.study.Study;
import dev.corelocal.experiments.spi.study.Trials;
import dev.corelocal.uniproc.spi.config.Domain;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.io.IOException;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The studies that run one threaded program many times. */
abstract class ProgramStudyCommand extends Subcommand {
  private static final String THREADS_HELP = "Thread counts. The default is ${DEFAULT-VALUE}.";

  /** {@code corelocal study scaling}. */
  @Command(
      name = "scaling",
      description = "Finds how far a threaded program scales on a perfect machine.",
      footer = {"%nExample:", "  corelocal study scaling --threads 1,4,16,64 'jacobi {threads} 8'"})
  static final class Scaling extends ProgramStudyCommand {
    @Option(names = "--threads", paramLabel = "N,N...", description = THREADS_HELP)
    private String threads = "1,2,4,8,16,32,64";

    @Override
    Study study(Trials trials) throws IOException {
      return new ScalingStudy(
          trials, numbers("--threads", threads, Domain.count(1, Simulation.MAX_CORES)));
    }
  }

  /** {@code corelocal study cache}. */
  @Command(
      name = "cache",
      description = "Fits a model to a threaded program's miss rates, and predicts its IPC.",
      footer = {
        "%nExample:",
        "  corelocal study cache --threads 1,2,4 --sizes 16KiB,64KiB 'jacobi {threads} 4'"
      })
  static final class Cache extends ProgramStudyCommand {
    @Option(names = "--threads", paramLabel = "N,N...", description = THREADS_HELP)
    private String threads = "1,2,4,8,16";

    @Option(
        names = "--sizes",
        paramLabel = "SIZE,SIZE...",
        description = "Cache sizes. The default is ${DEFAULT-VALUE}.")
    private String sizes = "4KiB,16KiB,64KiB,256KiB";

    @Option(
        names = "--private",
        description = "Gives each thread its own core and cache. By default all share one.")
    private boolean isPrivate;

    @Override
    Study study(Trials trials) throws IOException {
      return new CacheStudy(
          trials,
          numbers("--threads", threads, Parameter.CORE_THREADS.domain()),
          numbers("--sizes", sizes, Parameter.L1D_SIZE.domain()),
          isPrivate);
    }
  }

  @Mixin private SettingOptions keys = new SettingOptions();
  @Mixin private SysrootOption sysroot = new SysrootOption();
  @Mixin private HostOptions host = new HostOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Parameters(
      paramLabel = "WORKLOAD",
      description = "One quoted word, as for run, in which {threads} stands for the thread count.")
  private String workload = "";

  abstract Study study(Trials trials) throws IOException;

  @Override
  public final Integer call() throws Exception {
    Settings settings = new Settings();
    keys.addTo(settings);
    sysroot.addTo(settings);
    host.addTo(settings);
    int hostThreads = host.hostThreads();
    Study study = study(new Trials(workload, settings));
    output.checkNotOverwritten(study.inputs(), SavedStudy.RESULTS);
    return output.runInFolder(
        "study",
        SavedStudy.RESULTS,
        folder -> report(SavedStudy.of(study, workload, hostThreads, folder), folder));
  }

  private int report(SavedStudy saved, ResultFolder folder) {
    out().println(saved.summary());
    out().println("Results are in " + folder);
    saved.problems().forEach(this::printError);
    return saved.succeeded() ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }

  /** Returns a list's numbers in rising order, each once. */
  private static List<Integer> numbers(String flag, String list, Domain domain) {
    SortedSet<Integer> numbers = new TreeSet<>();
    for (String text : list.split(",", -1)) {
      numbers.add((int) domain.parse("each of " + flag, text.strip()));
    }
    return List.copyOf(numbers);
  }
}
