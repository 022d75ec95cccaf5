package dev.corelocal.benchmarks;

import dev.corelocal.cli.input.HostUse;
import dev.corelocal.cli.input.Settings;
import dev.corelocal.studies.network.Access;
import dev.corelocal.studies.network.CoreCounts;
import dev.corelocal.studies.network.Interconnect;
import dev.corelocal.studies.network.NetworkStudy;
import dev.corelocal.studies.network.RingSlice;
import dev.corelocal.studies.network.SimpleCore;
import dev.corelocal.studies.network.Traffic;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Repeats a study of 1,024 simple cores in this JVM, and prints a {@link Trial}. */
public final class NetworkTrial {
  static final String RING = "ring";
  static final String MONOLITHIC = "monolithic";

  /** The ring's cores and slices in a plain loop over arrays, with no engine and no links. */
  static final String PLAIN_RING = "plain";

  private static final Traffic TRAFFIC = new Traffic(1024, 0.02, 1);
  private static final int WIDTH = 8;

  private final NetworkStudy study;
  private List<CoreCounts> counts = List.of();

  private NetworkTrial(NetworkStudy study) {
    this.study = study;
  }

  /** Takes a model, the cycles of a hop, the cycles to run, and settings such as run.mode=auto. */
  public static void main(String[] args) throws Exception {
    int hopCycles = Integer.parseInt(args[1]);
    Interconnect interconnect =
        args[0].equals(MONOLITHIC)
            ? new Interconnect.Monolithic(hopCycles, WIDTH)
            : new Interconnect.Ring(hopCycles);
    NetworkTrial runs =
        new NetworkTrial(new NetworkStudy(TRAFFIC, interconnect, Long.parseLong(args[2])));
    Settings settings = new Settings();
    for (String assignment : List.of(args).subList(3, args.length)) {
      settings.assign(assignment);
    }
    HostUse host = HostUse.resolve(settings);
    Trial trial =
        Trial.ofRepeated(args[0].equals(PLAIN_RING) ? runs::inPlainLoop : () -> runs.on(host));
    trial.with(Trial.DIGEST, runs.counts.hashCode()).print();
  }

  /** Returns the runs per nanosecond. */
  private double on(HostUse host) throws InterruptedException {
    NetworkStudy.Result result = study.runOn(host.newSimulation());
    counts = result.cores();
    return 1.0 / result.host().wallTime().toNanos();
  }

  private double inPlainLoop() {
    List<SimpleCore> cores = study.newCores();
    RingSlice[] slices = new RingSlice[cores.size()];
    Arrays.setAll(slices, id -> new RingSlice(id, slices.length, cores.get(id)));
    int hopCycles = study.interconnect().hopCycles();
    @Nullable Access[][] up = new Access[hopCycles][slices.length];
    @Nullable Access[][] down = new Access[hopCycles][slices.length];
    long startNanos = System.nanoTime();
    for (long now = 0; now < study.cycles(); now++) {
      int phase = (int) (now % hopCycles);
      stepSlices(slices, up[phase], down[phase], now, (int) (now / hopCycles % slices.length));
    }
    double rate = 1.0 / (System.nanoTime() - startNanos);
    counts = cores.stream().map(SimpleCore::counts).toList();
    return rate;
  }

  /**
   * Packets stay in their array elements, and the slices move past them, by {@code hops} so far.
   */
  private static void stepSlices(
      RingSlice[] slices, @Nullable Access[] up, @Nullable Access[] down, long now, int hops) {
    int mask = slices.length - 1;
    for (int id = 0; id < slices.length; id++) {
      RingSlice slice = slices[id];
      Access goingUp = slice.arrive(up[(id - hops) & mask], now);
      Access goingDown = slice.arrive(down[(id + hops) & mask], now);
      slice.stepCore(now);
      up[(id - hops) & mask] = slice.depart(goingUp, /* up= */ true);
      down[(id + hops) & mask] = slice.depart(goingDown, /* up= */ false);
    }
  }
}
