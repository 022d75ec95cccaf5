package dev.corelocal.chip.internal;

import dev.corelocal.uniproc.spi.cache.PhysicalAddresses;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.linux.Cpu;
import dev.corelocal.uniproc.spi.measurement.Measurement;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import java.util.Map;

/**
 * One hardware thread of the {@link PlainLoop}. It is a spare until a program is assigned to it.
 */
final class PlainThread implements Cpu.Owner {
  private static final int UNUSED = -1;

  final PlainCore core;
  final Cpu cpu = new Cpu(this);

  private final int index;
  final PhysicalAddresses addresses;
  private Guest guest = new SpareGuest(cpu);
  private Region region = Region.WHOLE;
  private int addressSpace = UNUSED;
  private Measurement measurement;
  private long untimed;
  private long warmed;
  private boolean mustBegin;
  private boolean mustEnd;

  /** Its number on the chip, which is the one that a program alone there knows it by. */
  int number;

  PlainThread(PlainCore core, int index) {
    this.core = core;
    this.index = index;
    addresses = new PhysicalAddresses(core.machine);
  }

  /** Gives it to a program. It is measured from its core's next step. */
  void assignTo(int addressSpace) {
    this.addressSpace = addressSpace;
  }

  /** Makes it the hardware thread on which a program starts. */
  void load(Guest guest, Region region) {
    this.guest = guest;
    this.region = region;
  }

  /** Restarts or ends its measurement before its core's next step. */
  void markRegion(boolean begins) {
    mustBegin |= begins;
    mustEnd |= !begins;
    core.wake();
  }

  HardwareThread fastForward() {
    untimed = region.skip(guest, () -> false);
    return new HardwareThread(guest, this::physical);
  }

  /** Returns how many instructions of its functional warm-up are left. */
  long warmupLeft() {
    return guest.hasEnded() ? 0 : region.functionalWarmup() - warmed;
  }

  /** Warms with so many more instructions at most, whose misses go straight to the L2. */
  void warm(CoreModel model, WarmableLevel l2, long instructions) {
    if (warmupLeft() > 0) {
      warmed += guest.runPart(Math.min(instructions, warmupLeft()), model.warmer(index, l2));
      if (warmupLeft() == 0) {
        guest.endParts();
      }
    }
  }

  void startClock() {
    guest.setClock(() -> untimed + warmed + core.guestClock());
  }

  int addressSpace() {
    return addressSpace;
  }

  long physical(long address) {
    return addresses.place(addressSpace, address);
  }

  /** Brings its measurement up to date. Its core's statics must be bound. */
  void update(CoreModel model) {
    if (!isUsed()) {
      return;
    }
    if (measurement == null) {
      measurement = new Measurement(model, index, guest, region, core::guestClock);
    }
    measurement.update();
    if (mustBegin) {
      mustBegin = false;
      measurement.begin();
    }
    if (mustEnd || hasEnded()) {
      measurement.end();
    }
  }

  boolean isUsed() {
    return addressSpace != UNUSED;
  }

  boolean isMeasuring() {
    return isUsed() && (measurement == null || !measurement.isComplete());
  }

  boolean isIdle() {
    return cpu.isIdle();
  }

  boolean hasEnded() {
    return guest.hasEnded();
  }

  Map<String, Long> counters() {
    return measurement.counters().asMap();
  }

  @Override
  public long resumeCycle() {
    return core.firstCycleAfterNextBarrier();
  }

  @Override
  public void threadChanged() {
    core.wake();
  }

  @Override
  public int number() {
    return number;
  }
}
