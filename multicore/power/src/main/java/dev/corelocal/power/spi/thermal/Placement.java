package dev.corelocal.power.spi.thermal;

import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.power.internal.CacheLevels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the parts of a chip on a floorplan, by the names of its blocks. */
final class Placement {
  private static final Pattern OF_CORE = Pattern.compile("(l2|[a-z]+)_?(\\d{1,9})");
  private static final String WHOLE_CORE = "core";

  private final ChipView chip;
  private final PowerSource source;
  private final Floorplan floorplan;

  /** The blocks of an L2 that name no core's own. */
  private final List<Integer> l2 = new ArrayList<>();

  private final List<Integer> l3 = new ArrayList<>();

  /** For each core, its blocks by unit. */
  private final List<Map<String, List<Integer>>> cores = new ArrayList<>();

  /** Sorts the blocks. {@code errorAt} makes the error for a block that belongs to no part. */
  Placement(
      ChipView chip,
      PowerSource source,
      Floorplan floorplan,
      BiFunction<Integer, String, RuntimeException> errorAt) {
    this.chip = chip;
    this.source = source;
    this.floorplan = floorplan;
    chip.cores().forEach(core -> cores.add(new LinkedHashMap<>()));
    List<String> units = source.coreUnits.stream().map(PowerSource.Unit::name).toList();
    for (int block = 0; block < floorplan.size(); block++) {
      String name = floorplan.block(block).name();
      Matcher ofCore = OF_CORE.matcher(Row.key(name));
      if (ofCore.matches()
          && (ofCore.group(1).equals(WHOLE_CORE) || units.contains(ofCore.group(1)))) {
        int core = Integer.parseInt(ofCore.group(2));
        if (core >= cores.size()) {
          throw errorAt.apply(
              block,
              "%s is for core %s, but the chip's last is %s; remove it, or raise chip.cores"
                  .formatted(name, core, cores.size() - 1));
        }
        cores.get(core).computeIfAbsent(ofCore.group(1), unit -> new ArrayList<>()).add(block);
      } else if (Row.key(name).startsWith(PowerSource.L2)) {
        l2.add(block);
      } else if (Row.key(name).startsWith(PowerSource.L3)) {
        l3.add(block);
      } else if (!Row.key(name).startsWith("blank")) {
        throw errorAt.apply(
            block,
            "%s is no part of the chip; name a block L2*, L3*, blank*, core_N, or UNIT_N with one of %s"
                .formatted(name, String.join(", ", units)));
      }
    }
  }

  /** Returns the id of the first core that has no block. */
  OptionalInt missingCore() {
    return IntStream.range(0, cores.size()).filter(core -> cores.get(core).isEmpty()).findFirst();
  }

  /** Whether the chip has an L3 that has no block. */
  boolean lacksL3() {
    return source.levels == CacheLevels.PRIVATE_L2S_AND_L3 && l3.isEmpty();
  }

  List<PartLocation> coreSites() {
    return chip.cores().stream().map(this::siteOf).toList();
  }

  private PartLocation siteOf(CoreView core) {
    Map<String, List<Integer>> blocks = cores.get(core.id());
    List<Integer> all = new ArrayList<>();
    blocks.values().forEach(all::addAll);
    BlockGroup whole = new BlockGroup(floorplan, all);
    BlockGroup rest =
        new BlockGroup(floorplan, blocks.getOrDefault(WHOLE_CORE, List.of())).or(whole);
    List<PartLocation.PlacedUnit> units = new ArrayList<>();
    for (PowerSource.Unit unit : source.coreUnits) {
      BlockGroup own = new BlockGroup(floorplan, blocks.getOrDefault(unit.name(), List.of()));
      // On the floorplan of a chip with a shared L2, private ones take its place.
      BlockGroup fallback =
          unit.name().equals(PowerSource.L2) ? new BlockGroup(floorplan, l2).or(rest) : rest;
      units.add(new PartLocation.PlacedUnit(unit, own.or(fallback)));
    }
    return new PartLocation(core, whole, rest, units);
  }

  PartLocation chipSite() {
    BlockGroup die =
        new BlockGroup(floorplan, IntStream.range(0, floorplan.size()).boxed().toList());
    BlockGroup shared = new BlockGroup(floorplan, l2).or(die);
    if (source.levels == CacheLevels.PRIVATE_L2S_AND_L3) {
      shared = new BlockGroup(floorplan, l3).or(shared);
    }
    return new PartLocation(
        chip, die, shared, List.of(new PartLocation.PlacedUnit(source.sharedCache, shared)));
  }
}
