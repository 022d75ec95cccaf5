import com.google.auto.service.AutoService;
import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.Plugin;

/** A power plugin: 50 pJ for an instruction, and 2 nJ for an L2 miss. */
@AutoService(Plugin.class)
public final class Meter implements Plugin {
  @Override
  public String name() {
    return "meter";
  }

  @Override
  public IntervalListener start(ChipView chip) {
    chip.declareSeries("watts", "W");
    return interval -> {
      double joules = 50e-12 * chip.count("instructions") + 2e-9 * chip.count("l2.misses");
      chip.publish("watts", joules / interval.seconds());
      chip.setTotal("joules", chip.read("meter.joules").orElse(0) + joules);
    };
  }
}
