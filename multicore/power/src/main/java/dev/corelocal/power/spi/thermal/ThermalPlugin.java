package dev.corelocal.power.spi.thermal;

import com.google.auto.service.AutoService;
import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.InputException;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.plugin.Setting;
import dev.corelocal.engine.plugin.TextFile;
import dev.corelocal.power.internal.CacheLevels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Turns another plugin's power into temperatures. It publishes {@code thermal.kelvin}, and shares
 * {@code thermal.UNIT.kelvin} for leakage. Immutable.
 */
@AutoService(Plugin.class)
public final class ThermalPlugin implements Plugin {
  static final String NAME = "thermal";
  static final String KELVIN = "kelvin";

  private static final String POWER = "power";
  private static final Setting<String> SOURCE =
      Setting.plugin("source", POWER, "The plugin whose watts heat the chip");
  private static final Setting<Optional<TextFile>> FLOORPLAN =
      Setting.file("floorplan", "A .flp file, in place of the generated floorplan");
  private static final Setting<Boolean> WRITE_FILES =
      Setting.flag("write_files", false, "Write thermal.flp, .ptrace, .ttrace and .steady");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<Setting<?>> settings() {
    List<Setting<?>> settings = new ArrayList<>(List.of(SOURCE, FLOORPLAN, WRITE_FILES));
    settings.addAll(Temperatures.settings());
    return settings;
  }

  @Override
  public List<String> runsAfter() {
    return List.of(POWER);
  }

  @Override
  public IntervalListener start(ChipView chip) throws IOException {
    PowerSource source = new PowerSource(chip.get(SOURCE), CacheLevels.of(chip));
    // Any other source may say nothing at its start, so only the run can show that it is missing.
    if (source.name.equals(POWER) && !source.isIn(chip)) {
      return IntervalListener.NONE;
    }
    Optional<FloorplanFile> file = chip.get(FLOORPLAN).map(FloorplanFile::new);
    Floorplan floorplan = file.isPresent() ? file.get().floorplan() : ChipLayout.of(chip, source);
    Placement placement =
        new Placement(
            chip, source, floorplan, (block, why) -> file.orElseThrow().errorAt(block, why));
    OptionalInt missing = placement.missingCore();
    if (missing.isPresent()) {
      throw file.orElseThrow()
          .error(
              "core %1$s has no block; add core_%1$s, or its units, such as icache_%1$s"
                  .formatted(missing.getAsInt()));
    }
    if (file.isPresent() && placement.lacksL3()) {
      chip.warn(
          "thermal.floorplan has no block for the L3, so its power heats the blocks of a shared L2,"
              + " or else the whole die; add a block named L3");
    }
    Temperatures temperatures = new Temperatures(floorplan, chip::get);
    Optional<RunFiles> files = Optional.empty();
    if (chip.get(WRITE_FILES)) {
      Path folder =
          chip.folder()
              .orElseThrow(() -> new InputException("thermal.write_files needs a result folder"));
      files = Optional.of(new RunFiles(folder, floorplan));
    }
    chip.declareSeries(KELVIN, "K");
    return new ThermalRun(chip, source, floorplan, placement, temperatures, files);
  }
}
