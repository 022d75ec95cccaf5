package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.isa.Register;
import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Entropy;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.abi.Warnings;
import dev.corelocal.uniproc.internal.linux.loader.CodeLocation;
import dev.corelocal.uniproc.internal.linux.loader.Image;
import dev.corelocal.uniproc.internal.linux.loader.LinkedCode;
import dev.corelocal.uniproc.internal.linux.loader.LinkerFailures;
import dev.corelocal.uniproc.internal.linux.machine.GuestMachine;
import dev.corelocal.uniproc.internal.linux.machine.HardwareProbe;
import dev.corelocal.uniproc.internal.linux.machine.LimitCalls;
import dev.corelocal.uniproc.internal.linux.machine.MachineCalls;
import dev.corelocal.uniproc.internal.linux.machine.MemoryPolicyCalls;
import dev.corelocal.uniproc.internal.linux.machine.ProcessActivity;
import dev.corelocal.uniproc.internal.linux.machine.ResourceLimits;
import dev.corelocal.uniproc.internal.linux.mappings.MemoryCalls;
import dev.corelocal.uniproc.internal.linux.procfs.ProcAndSys;
import dev.corelocal.uniproc.internal.linux.procfs.ProcessView;
import dev.corelocal.uniproc.internal.linux.signals.FaultSignals;
import dev.corelocal.uniproc.internal.linux.signals.Signal;
import dev.corelocal.uniproc.internal.linux.vfs.FileSystem;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.memory.SavedAddressSpace;
import dev.corelocal.uniproc.internal.state.Stateful;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What all threads of a process share: its memory, its loaded program and its files. */
final class ProcessResources {
  final Warnings warnings = new Warnings();
  final AddressSpace space;
  final UserMemory memory;
  final FileSystem files;
  final long limitBytes;
  final Image image;
  final ChipObservations observations;

  final Program program;
  private final Entropy entropy;
  private final MemoryCalls mappings;
  private final List<CallGroup> calls = new ArrayList<>();

  ProcessResources(
      Program program,
      ProgramMemory loaded,
      GuestStreams streams,
      Machine machine,
      Platform platform,
      ProcessActivity activity) {
    this.program = program;
    limitBytes = machine.getLong(Parameter.GUEST_MEMORY);
    space = loaded.space();
    memory = loaded.memory();
    entropy = loaded.entropy();
    image = loaded.image();
    observations = new ChipObservations(memory, image.isDynamic());
    GuestMachine guestMachine = new GuestMachine(machine, platform.cpuCount());
    ResourceLimits limits = new ResourceLimits(image.stack());
    ProcAndSys procAndSys =
        new ProcAndSys(
            new ProcessView(program, image, space, limits, activity, guestMachine),
            observations::noteLookUp);
    files = new FileSystem(program, streams, memory, entropy, warnings, activity, procAndSys);
    mappings =
        new MemoryCalls(
            space, memory, files.descriptors(), image.heapStart(), image.stack()::mappingCeiling);
    calls.add(new LinkerFailures(memory, warnings));
    calls.addAll(files.calls());
    calls.add(mappings);
    calls.add(new MachineCalls(guestMachine, activity, space, memory, entropy));
    calls.add(new LimitCalls(limits, files.descriptors(), activity, memory));
    calls.add(new MemoryPolicyCalls(space, memory));
    calls.add(
        new HardwareProbe(memory, platform.cpuCount(), machine.getLong(Parameter.CORE_FREQUENCY)));
    if (image.isDynamic()) {
      revealExecutable();
    }
  }

  /** The dynamic linker finds {@code $ORIGIN} through {@code /proc/self/exe}. */
  private void revealExecutable() {
    try {
      files.revealExecutable();
    } catch (IOException e) {
      throw Program.cannotLoad(
          program.executable(), "reading its folder failed: " + e.getMessage(), "check the disk");
    }
  }

  /** Opens the standard streams, and readies a hart for the program's first instruction. */
  void start(Hart hart) {
    files.openStreams();
    hart.jumpTo(image.entry());
    hart.setRegister(Register.SP, image.stackPointer());
  }

  /** Returns what is saved of it, but for the image and the calls, in the order of the stream. */
  List<Stateful> parts() {
    List<Stateful> parts = new ArrayList<>(List.of(warnings, entropy));
    parts.addAll(files.parts());
    parts.add(new SavedAddressSpace(space));
    return parts;
  }

  /** Returns the signal for the trap that a hart is at, which is not a system call. */
  Signal signalFor(Hart hart) {
    Signal signal = new FaultSignals(space, image.stack()).raise(hart);
    String place = CodeLocation.of(hart.pc(), image, space).map(it -> " in " + it).orElse("");
    return new Signal(
        signal.number(), signal.code(), signal.detail(), signal.description() + place);
  }

  /**
   * Whether the code of the program, or of a library that it is linked with, has a certain system
   * call.
   */
  boolean hasSystemCall(int number) {
    return LinkedCode.hasSystemCall(program, number);
  }

  /** Returns the system calls that do not depend on which thread makes them. */
  List<CallGroup> calls() {
    return calls;
  }

  void close() throws IOException {
    try {
      mappings.close();
    } finally {
      files.close();
    }
  }
}
