package dev.corelocal.power.internal.wattch;

import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.MeasuredRegions;
import dev.corelocal.engine.plugin.PartView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The energy of each measured region of a run, and the totals that follow from it. */
final class RegionLedger {
  private final Map<Integer, RegionEnergy> regions = new HashMap<>();

  /** Charges the regions that had a core between two moments of an interval. */
  void charge(
      List<MeasuredRegions.Share> shares, RegionEnergy.Reading from, RegionEnergy.Reading to) {
    for (MeasuredRegions.Share share : shares) {
      RegionEnergy energy = latest(share.region(), share.attempt());
      if (energy.attempt == share.attempt()) {
        energy.charge(share, from, to);
      }
    }
  }

  private RegionEnergy latest(int region, int attempt) {
    RegionEnergy energy = regions.get(region);
    if (energy == null || energy.attempt < attempt) {
      energy = new RegionEnergy(attempt);
      regions.put(region, energy);
    }
    return energy;
  }

  /**
   * Sets the totals of the regions and of the chip. A region's go to the core of the same number.
   * Those of further hardware threads go to the core that reports them, under {@code threads.ID}.
   *
   * @param outcomes by core
   */
  void setTotals(ChipView chip, List<List<MeasuredRegions.Outcome>> outcomes) {
    List<RegionEnergy> energies = new ArrayList<>();
    double joules = 0;
    double seconds = 0;
    long instructions = 0;
    for (int core = 0; core < outcomes.size(); core++) {
      for (MeasuredRegions.Outcome outcome : outcomes.get(core)) {
        int id = outcome.region();
        RegionEnergy energy = latest(id, outcome.attempt());
        Figures figures = new Figures(energy.coreJoules, outcome.seconds(), outcome.instructions());
        if (id < chip.cores().size()) {
          figures.setOn(chip.cores().get(id), "");
        } else if (outcome.seconds() > 0) {
          figures.setOn(chip.cores().get(core), "threads." + id + ".");
        }
        energies.add(energy);
        joules += energy.coreJoules + energy.sharedAccessJoules;
        seconds = Math.max(seconds, outcome.seconds());
        instructions += outcome.instructions();
      }
    }
    new Figures(joules + sharedIdleJoules(energies), seconds, instructions).setOn(chip, "");
  }

  /** Returns the shared cache's idle energy in the time during which some region was open. */
  private static double sharedIdleJoules(List<RegionEnergy> energies) {
    List<RegionEnergy> byBegin = new ArrayList<>(energies);
    byBegin.sort(Comparator.comparingDouble(energy -> energy.idleJoulesAtBegin));
    double joules = 0;
    double covered = 0;
    for (RegionEnergy energy : byBegin) {
      joules += Math.max(0, energy.idleJoulesAtEnd - Math.max(covered, energy.idleJoulesAtBegin));
      covered = Math.max(covered, energy.idleJoulesAtEnd);
    }
    return joules;
  }

  private record Figures(double joules, double seconds, long instructions) {
    void setOn(PartView part, String prefix) {
      part.setTotal(prefix + "measuredJoules", joules);
      part.setTotal(prefix + "measuredSeconds", seconds);
      if (instructions > 0) {
        part.setTotal(prefix + "joulesPerInstruction", joules / instructions);
      }
      part.setTotal(prefix + "measuredEdp", joules * seconds);
      part.setTotal(prefix + "measuredEd2p", joules * seconds * seconds);
    }
  }
}
