import com.google.auto.service.AutoService;
import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.plugin.Setting;
import java.util.List;

/** Charges a fixed energy for each access to a cache. */
@AutoService(Plugin.class)
public final class Energy implements Plugin {
  private static final Setting<Double> L1 = Setting.number("l1Pj", 20, 0, 1e6, "pJ an L1 access");
  private static final Setting<Double> L2 = Setting.number("l2Pj", 200, 0, 1e6, "pJ an L2 access");

  @Override
  public String name() {
    return "energy";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(L1, L2);
  }

  @Override
  public IntervalListener start(ChipView chip) {
    chip.declareSeries("watts", "W");
    return interval -> {
      double picojoules =
          chip.count("l1d.accesses") * chip.get(L1) + chip.count("l2.accesses") * chip.get(L2);
      chip.publish("watts", picojoules * 1e-12 / interval.seconds());
      if (interval.measured()) {
        chip.setTotal("picojoules", chip.read("energy.picojoules").orElse(0) + picojoules);
      }
    };
  }
}
