package dev.corelocal.chip.internal;

import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.memory.spi.coherence.CoherentLink;
import dev.corelocal.memory.spi.coherence.Directory;
import dev.corelocal.memory.spi.hierarchy.HierarchyLink;
import dev.corelocal.memory.spi.hierarchy.SharedLevels;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.util.List;
import java.util.function.IntSupplier;

/** What the cores of the {@link PlainLoop} share: one L2 on fixed memory, or further levels. */
final class PlainUncore {
  private final Experiment experiment;
  private final int blockBytes;
  private final L2Cache l2;
  private final SharedLevels levels;
  private final Directory directory;

  PlainUncore(Experiment experiment) {
    this.experiment = experiment;
    Machine chip = experiment.machine();
    int cores = experiment.cores().size();
    Parameter line = chip.isTrue(Parameter.L2_PRIVATE) ? Parameter.L2_LINE : Parameter.L1D_LINE;
    blockBytes = experiment.cores().stream().mapToInt(it -> it.get(line)).max().orElseThrow();
    boolean isDeep = SharedLevels.areNeededBy(chip);
    l2 = isDeep ? null : L2Cache.of(chip, cores);
    levels = isDeep ? new SharedLevels(chip, experiment.l2Hertz(), cores, blockBytes) : null;
    directory = isDeep ? null : new Directory(chip, l2, blockBytes);
  }

  CoherentLink newLink(int id, PlainCore core) {
    IntSupplier addressSpace = () -> core.threads.get(0).addressSpace();
    if (levels == null) {
      return new PlainLink(id, core, l2, directory, addressSpace, blockBytes);
    }
    long hertz = experiment.l2Hertz();
    int latency = SharedLevels.portLatency(core.machine, hertz);
    PlainPort port = new PlainPort(id, core, levels);
    return new HierarchyLink(core.machine, hertz, port, latency, addressSpace, blockBytes);
  }

  WarmableLevel warmedBy(int core) {
    return levels == null ? l2.warmedBy(core) : levels.warmedBy(core);
  }

  boolean needsBarriers() {
    return experiment.machine().text(Parameter.L3_INCLUSION).equals("inclusive");
  }

  void deliverInvalidations(List<PlainCore> cores) {
    Directory.Recipients recipients =
        (core, block, remaining) -> cores.get(core).link.restrict(block, remaining);
    if (levels == null) {
      directory.deliverInvalidations(recipients);
      directory.clearInvalidations();
    } else {
      levels.deliverInvalidations(recipients);
      levels.deliverBackInvalidations((core, line) -> cores.get(core).link.backInvalidate(line));
      levels.clearInvalidations();
    }
  }
}
