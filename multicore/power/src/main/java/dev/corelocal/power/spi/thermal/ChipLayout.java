package dev.corelocal.power.spi.thermal;

import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.CoreView;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Makes a floorplan for a chip: a square die without gaps, with the shared cache along its lower
 * edge.
 */
final class ChipLayout {
  /** With more cores, each is one block, which keeps the network and the heat maps small. */
  private static final int MOST_DETAILED_CORES = 256;

  /** The area of a core whose power model does not tell it. */
  private static final double USUAL_CORE_SQUARE_METRES = 12e-6;

  /** Keeps a small cache from becoming a sliver beside many cores. */
  private static final double LEAST_CACHE_HEIGHT_METRES = 50e-6;

  /** A cell this close to square is cut like a square, so that equal cores get equal layouts. */
  private static final double NEARLY_SQUARE = 1.001;

  /** Something to place: one block, or parts that stay together. */
  private record Region(String name, double area, List<Region> parts) {}

  private final List<Block> blocks = new ArrayList<>();

  private ChipLayout() {}

  static Floorplan of(ChipView chip, PowerSource source) {
    boolean isDetailed = chip.cores().size() <= MOST_DETAILED_CORES;
    List<Region> cores = chip.cores().stream().map(core -> of(core, source, isDetailed)).toList();
    double cacheArea = chip.read(source.sharedCache.areaKey()).orElse(0);
    double width = StrictMath.sqrt(areaOf(cores) + cacheArea);
    double cacheHeight = cacheArea > 0 ? Math.max(cacheArea / width, LEAST_CACHE_HEIGHT_METRES) : 0;
    ChipLayout layout = new ChipLayout();
    if (cacheHeight > 0) {
      layout.blocks.add(
          new Block(source.sharedCache.name().toUpperCase(Locale.ROOT), width, cacheHeight, 0, 0));
    }
    layout.place(cores, width, areaOf(cores) / width, 0, cacheHeight);
    return new Floorplan(layout.blocks);
  }

  private static Region of(CoreView core, PowerSource source, boolean isDetailed) {
    List<Region> units = new ArrayList<>();
    for (PowerSource.Unit unit : source.coreUnits) {
      double area = core.read(unit.areaKey()).orElse(0);
      if (area > 0) {
        units.add(new Region(unit.name() + "_" + core.id(), area, List.of()));
      }
    }
    double area = units.isEmpty() ? core.read(source.areaKey).orElse(0) : areaOf(units);
    return new Region(
        "core_" + core.id(),
        area > 0 ? area : USUAL_CORE_SQUARE_METRES,
        isDetailed ? units : List.of());
  }

  private static double areaOf(List<Region> regions) {
    double area = 0;
    for (Region region : regions) {
      area += region.area();
    }
    return area;
  }

  /** Cuts a cell across its longer side, where that best halves the regions' area. */
  private void place(
      List<Region> regions, double width, double height, double left, double bottom) {
    if (regions.size() == 1) {
      Region only = regions.get(0);
      if (only.parts().isEmpty()) {
        blocks.add(new Block(only.name(), width, height, left, bottom));
      } else {
        place(only.parts(), width, height, left, bottom);
      }
      return;
    }
    List<Region> first = regions.subList(0, halfOf(regions));
    List<Region> second = regions.subList(first.size(), regions.size());
    double share = areaOf(first) / areaOf(regions);
    if (width > height * NEARLY_SQUARE) {
      place(first, width * share, height, left, bottom);
      place(second, width - width * share, height, left + width * share, bottom);
    } else {
      place(first, width, height * share, left, bottom);
      place(second, width, height - height * share, left, bottom + height * share);
    }
  }

  private static int halfOf(List<Region> regions) {
    double missing = areaOf(regions) / 2 - regions.get(0).area();
    int count = 1;
    while (count < regions.size() - 1 && regions.get(count).area() * NEARLY_SQUARE < 2 * missing) {
      missing -= regions.get(count++).area();
    }
    return count;
  }
}
