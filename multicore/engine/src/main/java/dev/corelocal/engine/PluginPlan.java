package dev.corelocal.engine;

import dev.corelocal.engine.internal.ConfiguredPlugin;
import dev.corelocal.engine.internal.PluginHost;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The plugins of a simulation, how often they have their turn, and where they may write. */
record PluginPlan(List<ConfiguredPlugin> plugins, long intervalCycles, Optional<Path> folder) {
  PluginPlan {
    plugins = List.copyOf(plugins);
  }

  /** Returns a host for the plugins, on these cores of the chip. */
  PluginHost newHost(Blueprint chip, List<RunningCore> cores) {
    List<CoreHandle> handles = new ArrayList<>();
    for (RunningCore running : cores) {
      Core core = chip.cores().get(running.id);
      handles.add(new CoreHandle(running, core.probe(), core.hertz(chip.hertz())));
    }
    return new PluginHost(chip.hertz(), intervalCycles, folder, handles, counters -> {});
  }

  /** Returns the simulation's own interval actions, and then the plugins' turn. */
  List<IntervalAction> after(List<IntervalAction> actions, PluginHost host) {
    List<IntervalAction> all = new ArrayList<>(actions);
    if (!plugins.isEmpty()) {
      all.add(new IntervalAction(intervalCycles, host::endInterval));
    }
    return all;
  }
}
