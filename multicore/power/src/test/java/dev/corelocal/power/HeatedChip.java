package dev.corelocal.power;

import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.spi.plugins.ConfiguredPlugin;
import dev.corelocal.engine.spi.plugins.HostedCore;
import dev.corelocal.engine.spi.plugins.PluginHost;
import dev.corelocal.engine.spi.plugins.PluginResults;
import dev.corelocal.power.internal.CacheLevels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ObjLongConsumer;

/**
 * A chip for the thermal plugin and the governors, with a power model that can be worked out by
 * hand. A core has an {@code ialu} of 1 mm² and a {@code dcache} of 3 mm² times one more than its
 * id, modulo 3. Its dynamic power goes into the former, and its clock, which has no block, leaks. A
 * private L2 has 2 mm², and the shared cache 8 mm².
 */
public final class HeatedChip implements Plugin {
  public static final long HERTZ = 3_000_000_000L;
  public static final double LEAKAGE_WATTS = 0.2;
  private static final double PRIVATE_L2_WATTS = 0.5;

  /** What an interval showed, after every plugin has had its turn. */
  public record Sample(double watts, double kelvin, double iAluKelvin, List<Long> hertz) {}

  public final List<Sample> samples = new ArrayList<>();
  public String name = "power";
  public boolean hasUnits = true;
  public double l2Watts = 1;
  public Map<String, String> parameters = Map.of();
  public long intervalCycles = 10_000;
  public int warmUpIntervals;
  public Optional<Path> folder = Optional.empty();

  private final int cores;
  private final DoubleBinaryOperator fullWatts;
  private final List<ConfiguredPlugin> plugins = new ArrayList<>();

  /** {@code fullWatts} gives a core's dynamic power at full speed, by its id and the interval. */
  public HeatedChip(int cores, DoubleBinaryOperator fullWatts) {
    this.cores = cores;
    this.fullWatts = fullWatts;
  }

  /** Adds a plugin, with its settings' names and values in turn. */
  public HeatedChip with(Plugin plugin, Object... settings) {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < settings.length; i += 2) {
      values.put(settings[i].toString(), settings[i + 1].toString());
    }
    plugins.add(ConfiguredPlugin.of(plugin, values));
    return this;
  }

  public PluginResults run(int intervals) {
    List<ConfiguredPlugin> all = new ArrayList<>(List.of(ConfiguredPlugin.of(this, Map.of())));
    all.addAll(plugins);
    all.add(ConfiguredPlugin.of(new Recorder(), Map.of()));
    HostedCore core = new EndlessCore();
    PluginHost host =
        new PluginHost(HERTZ, intervalCycles, folder, Collections.nCopies(cores, core), none -> {});
    host.start(all);
    for (int interval = 1; interval < intervals; interval++) {
      host.endInterval(interval * intervalCycles);
    }
    return host.end(intervals * intervalCycles);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public IntervalListener start(ChipView chip) {
    chip.declareSeries("watts", "W");
    CacheLevels levels = CacheLevels.of(chip);
    double sharedArea = levels == CacheLevels.PRIVATE_L2S ? 0 : 8e-6;
    double ownL2Watts = levels.hasPrivateL2s() ? PRIVATE_L2_WATTS : 0;
    if (hasUnits) {
      chip.share(levels.hasPrivateL2s() ? "l3.squareMetres" : "l2.squareMetres", sharedArea);
      for (CoreView core : chip.cores()) {
        core.share("l2.squareMetres", 2e-6);
        core.share("ialu.squareMetres", 1e-6);
        core.share("dcache.squareMetres", 3e-6 * (1 + core.id() % 3));
      }
    }
    return interval -> {
      double sum = sharedArea > 0 ? l2Watts : 0;
      for (CoreView core : chip.cores()) {
        double scale = core.voltageRatio() * core.voltageRatio() * (double) core.hertz() / HERTZ;
        double dynamic = scale * fullWatts.applyAsDouble(core.id(), samples.size());
        if (hasUnits) {
          core.share("ialu.watts", dynamic);
          core.share("clock.watts", LEAKAGE_WATTS);
          core.share("l2.watts", ownL2Watts);
        }
        core.publish("watts", dynamic + LEAKAGE_WATTS + ownL2Watts);
        sum += dynamic + LEAKAGE_WATTS + ownL2Watts;
      }
      chip.publish("watts", sum);
    };
  }

  private final class Recorder implements Plugin {
    @Override
    public String name() {
      return "recorder";
    }

    @Override
    public IntervalListener start(ChipView chip) {
      return interval ->
          samples.add(
              new Sample(
                  chip.read(name + ".watts").orElseThrow(),
                  chip.read("thermal.kelvin").orElse(0),
                  chip.cores().get(0).read("thermal.ialu.kelvin").orElse(0),
                  chip.cores().stream().map(CoreView::hertz).toList()));
    }
  }

  private final class EndlessCore implements HostedCore {
    @Override
    public long nominalHertz() {
      return HERTZ;
    }

    @Override
    public Map<String, String> parameters() {
      return parameters;
    }

    @Override
    public void readCounters(ObjLongConsumer<String> counters) {}

    @Override
    public long cyclesBefore(long time) {
      return time;
    }

    @Override
    public boolean isWarmingUp() {
      return samples.size() < warmUpIntervals;
    }

    @Override
    public boolean hasEnded() {
      return false;
    }

    @Override
    public void setHertz(long hertz) {}

    @Override
    public void delay(long cycles) {}
  }
}
