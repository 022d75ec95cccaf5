package dev.corelocal.power.internal.wattch;

import com.google.auto.service.AutoService;
import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.plugin.Setting;
import dev.corelocal.engine.plugin.TextFile;
import java.util.List;
import java.util.Optional;

/**
 * The plugin {@code power}, which turns activity counters into watts and joules. Immutable.
 *
 * <p>For a thermal model, it shares {@code UNIT.squareMetres} at the start and {@code UNIT.watts}
 * in each interval, and reads {@code thermal.UNIT.kelvin}.
 */
@AutoService(Plugin.class)
public final class PowerPlugin implements Plugin {
  private static final Setting<Gating> GATING =
      Setting.choice("gating", Gating.CC3, "How much an idle or partly used unit draws");
  private static final Setting<Technology> TECHNOLOGY =
      Setting.choice("technology", Technology.NM_22, "The process, which also sets the voltage");
  private static final Setting<ArrayModel> ARRAYS =
      Setting.choice(
          "arrays",
          ArrayModel.WATTCH,
          "The model of caches, TLBs and predictor tables. The presets server and champsim use cacti");
  private static final Setting<Double> KELVIN =
      Setting.number(
          "kelvin",
          333.15,
          200,
          Technology.HOTTEST_KELVIN,
          "The temperature for leakage, where no thermal model gives one");
  private static final Setting<Optional<TextFile>> TABLE =
      Setting.file("table", "Energies, leakage and areas that replace the model's");

  /** Creates the plugin. */
  public PowerPlugin() {}

  @Override
  public String name() {
    return "power";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(GATING, TECHNOLOGY, ARRAYS, KELVIN, TABLE);
  }

  @Override
  public IntervalListener start(ChipView chip) {
    EnergyTable table = chip.get(TABLE).map(EnergyTable::read).orElseGet(EnergyTable::new);
    return new PowerListener(
        chip,
        new PowerSettings(
            chip.get(TECHNOLOGY), chip.get(ARRAYS), chip.get(GATING), chip.get(KELVIN), table));
  }
}
