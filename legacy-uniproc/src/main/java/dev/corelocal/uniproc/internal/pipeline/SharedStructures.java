package dev.corelocal.uniproc.internal.pipeline;

import dev.corelocal.uniproc.internal.branch.BranchUnit;
import dev.corelocal.uniproc.internal.loadstore.ReadPorts;
import dev.corelocal.uniproc.internal.tlb.Tlb;
import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.cache.MshrFile;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.guest.Guest;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The structures that a core has once, however many threads it has. */
final class SharedStructures {
  final BranchUnit branches;
  final FreeEntries resources;
  final FunctionalUnits units;
  final Tlb instructionTlb;
  final Tlb dataTlb;
  final MshrFile misses;
  final L1Cache l1i;
  final L1Cache l1d;
  final @Nullable ReadPorts readPorts;
  Datapath[] threads = {};

  private final Machine machine;

  SharedStructures(Machine machine, L2Link link) {
    this.machine = machine;
    branches = new BranchUnit(machine);
    resources = new FreeEntries(machine);
    units = new FunctionalUnits(machine);

    instructionTlb = Tlb.forInstructions(machine);
    dataTlb = instructionTlb.forData(machine);
    misses = new MshrFile(machine, link);
    l1i = L1Cache.forInstructions(machine, misses);
    l1d = L1Cache.forData(machine, misses);
    int ports = machine.get(Parameter.L1D_READ_PORTS);
    readPorts = ports == 0 ? null : new ReadPorts(ports, machine.get(Parameter.CORE_LSQ));
  }

  Datapath addThread(Guest guest, LongUnaryOperator physical) {
    Datapath thread = new Datapath(machine, this, guest, physical);
    threads = Arrays.copyOf(threads, threads.length + 1);
    threads[threads.length - 1] = thread;
    return thread;
  }
}
