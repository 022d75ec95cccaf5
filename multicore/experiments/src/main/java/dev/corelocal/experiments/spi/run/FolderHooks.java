package dev.corelocal.experiments.spi.run;

import dev.corelocal.chip.spi.RunHooks;
import dev.corelocal.engine.Simulation;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.plugin.PluginException;
import dev.corelocal.engine.spi.CoreOutputs;
import dev.corelocal.experiments.spi.output.ResultFolder;
import java.util.Map;
import java.util.function.LongConsumer;

/** Ties a run of the chip to a command: to its folder, its progress bar and Ctrl-C. */
public class FolderHooks implements RunHooks {
  private final ResultFolder folder;
  private final int hostThreads;
  private final LongConsumer progress;
  private final Plugin recorder;

  /** Creates hooks that add a plugin which records the run, after all the others. */
  public FolderHooks(ResultFolder folder, int hostThreads, LongConsumer progress, Plugin recorder) {
    this.folder = folder;
    this.hostThreads = hostThreads;
    this.progress = progress;
    this.recorder = recorder;
  }

  @Override
  public final void prepare(Simulation simulation) {
    simulation.hostThreads(hostThreads).pluginFolder(folder.path()).addPlugin(recorder, Map.of());
  }

  @Override
  public final CoreOutputs outputs() {
    return folder;
  }

  @Override
  public final void noteProgress(long instructions) {
    progress.accept(instructions);
  }

  @Override
  public final boolean mustStop() {
    return Interruption.isRequested();
  }

  @Override
  public final void notePluginFailure(PluginException failure) {
    // The command saves the partial result, and names the failure with it.
  }
}
