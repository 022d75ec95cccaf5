package dev.corelocal.uniproc.internal.linux.procfs;

import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.loader.Image;
import dev.corelocal.uniproc.internal.linux.machine.GuestMachine;
import dev.corelocal.uniproc.internal.linux.machine.ProcessActivity;
import dev.corelocal.uniproc.internal.linux.machine.ResourceLimits;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.spi.program.Program;
import java.time.Duration;

/** What the kernel's files describe. They only read it. */
public record ProcessView(
    Program program,
    Image image,
    AddressSpace space,
    ResourceLimits limits,
    ProcessActivity activity,
    GuestMachine machine) {
  long freeBytes() {
    return machine.memoryBytes() - space.residentBytes();
  }

  long processorTicks() {
    return ticks(activity.processorTime());
  }

  long uptimeTicks() {
    return ticks(activity.uptime());
  }

  private static long ticks(Duration time) {
    return time.multipliedBy(Identity.TICKS_PER_SECOND).toSeconds();
  }
}
