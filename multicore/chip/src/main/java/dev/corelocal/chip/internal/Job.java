package dev.corelocal.chip.internal;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.RunResult;
import dev.corelocal.uniproc.internal.Region;
import dev.corelocal.uniproc.internal.guest.Guest;
import dev.corelocal.uniproc.internal.linux.Cpu;
import dev.corelocal.uniproc.internal.linux.GuestProcess;
import dev.corelocal.uniproc.internal.linux.Platform;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * One workload in a run, with the hardware threads that it has. It belongs to its home's core, and
 * in a meeting to that.
 *
 * <p>A program with one thread is measured by its home alone. For one with several, warm-up and
 * quota count the instructions of all, and are looked at each interval.
 */
final class Job implements Platform {
  private final Workload workload;
  private final Region region;
  private final int addressSpace;
  private final int cpuCount;
  private final Queue<Seat> spares;
  private final Interconnect interconnect;

  /** Its home, and then the spares that it has taken. */
  private final List<Seat> seats = new ArrayList<>();

  private @Nullable Guest guest;
  private @Nullable GuestProcess process;

  private boolean hasMet;
  private boolean isMarked;
  private boolean hasBegun;
  private boolean isOver;
  private long committedAtBegin;

  /** Creates a job that takes what it needs from the spares, which all jobs have in common. */
  Job(
      Workload workload,
      Region region,
      Seat home,
      int addressSpace,
      int cpuCount,
      Queue<Seat> spares,
      Interconnect interconnect) {
    this.workload = workload;
    this.region = region;
    this.addressSpace = addressSpace;
    this.cpuCount = cpuCount;
    this.spares = spares;
    this.interconnect = interconnect;
    seats.add(home);
  }

  /** Loads the workload on its home, and returns it for the caller to close. */
  Guest load(Surroundings surroundings, boolean restarts) throws BadWorkloadException, IOException {
    Restarting.Launcher launcher =
        () -> {
          Guest launched = surroundings.launch(this);
          process = launched instanceof GuestProcess program ? program : null;
          return launched;
        };
    guest = restarts && workload.canRepeat() ? new Restarting(launcher) : launcher.launch();
    home().house(guest, region, addressSpace);
    return guest;
  }

  private Seat home() {
    return seats.get(0);
  }

  @Override
  public int cpuCount() {
    return cpuCount;
  }

  @Override
  public Cpu newHome() {
    return home().newCpu();
  }

  @Override
  public Optional<Cpu> takeSpare() {
    Seat spare = spares.poll();
    if (spare == null) {
      return Optional.empty();
    }
    seats.add(spare);
    interconnect.share(home().core.id);
    interconnect.share(spare.core.id);
    if (hasBegun && !isOver) {
      spare.orderBegin();
    }
    return Optional.of(spare.lendTo(addressSpace));
  }

  /** Only the first region counts, and none that comes after the quota. */
  @Override
  public void markRegion(boolean begins) {
    if (!begins) {
      end();
    } else if (!isMarked && !isOver) {
      isMarked = true;
      begin(seats);
    }
  }

  private void begin(List<Seat> which) {
    hasBegun = true;
    committedAtBegin = committed();
    which.forEach(Seat::orderBegin);
  }

  private void end() {
    if (!isOver) {
      isOver = true;
      seats.forEach(Seat::orderEnd);
    }
  }

  /** Whether its threads wait for meetings. */
  boolean needsMeetings() {
    return cpuCount > 1 && process != null && process.isThreaded() && !process.hasEnded();
  }

  void meet() {
    if (!needsMeetings()) {
      return;
    }
    if (!hasMet && !hasBegun && !home().isWarmingUp()) {
      hasBegun = true;
      committedAtBegin = region.warmup();
    }
    hasMet = true;
    requireNonNull(process).meet();
  }

  /** Moves a threaded program through its region. */
  void lookAcross() {
    if (!hasMet || isOver) {
      return;
    }
    if (!hasBegun && committed() >= region.warmup()) {
      begin(home().isWarmingUp() ? seats : seats.subList(1, seats.size()));
    } else if (home().isComplete() || (hasBegun && measured() >= region.instructions())) {
      end();
    }
  }

  private long measured() {
    return committed() - committedAtBegin;
  }

  long committed() {
    return seats.stream().mapToLong(Seat::committed).sum();
  }

  /** Whether the run has to go on for its sake. Without a quota, that is until it ends. */
  boolean isMeasuring() {
    return !home().isFinished() && !(region.hasQuota() && (isOver || home().isComplete()));
  }

  /** Whether a core of its has failed while others wait for it, which they would for ever. */
  boolean isStranded() {
    return needsMeetings() && seats.stream().anyMatch(seat -> seat.core.hasFailed());
  }

  /** Adds a report for each of its hardware threads. */
  void report(Map<Seat, CoreReport> reports, RunResult run, Optional<String> note) {
    Guest ran = requireNonNull(guest);
    for (Seat seat : seats) {
      Optional<Throwable> failure = run.cores().get(seat.core.id).failure();
      Guest own = seat.isHome() ? ran : null;
      List<String> warnings = new ArrayList<>();
      if (own != null) {
        warnings.addAll(own.warnings());
        if (failure.isEmpty() && own.hasEnded() && !isOver && !seat.isComplete()) {
          region
              .shortfall(isMarked ? region.warmup() + measured() : committed())
              .ifPresent(warnings::add);
        }
        note.ifPresent(warnings::add);
      }
      reports.put(
          seat,
          new CoreReport(
              workload.label(),
              seat.counters(),
              seat.seconds(),
              own instanceof Restarting restarting ? restarting.restarts() : 0,
              own != null && own.hasEnded()
                  ? OptionalInt.of(own.exitStatus())
                  : OptionalInt.empty(),
              failure
                  .map(cause -> "the simulator failed: " + cause)
                  .or(() -> own == null ? Optional.empty() : own.fault()),
              warnings));
    }
  }
}
