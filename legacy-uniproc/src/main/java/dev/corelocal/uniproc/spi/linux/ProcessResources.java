package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.isa.Register;
import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Entropy;
import dev.corelocal.uniproc.internal.linux.abi.StackLayout;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.abi.Warnings;
import dev.corelocal.uniproc.internal.linux.loader.Loader;
import dev.corelocal.uniproc.internal.linux.machine.MachineCalls;
import dev.corelocal.uniproc.internal.linux.mappings.MemoryCalls;
import dev.corelocal.uniproc.internal.linux.signals.Signal;
import dev.corelocal.uniproc.internal.linux.vfs.FileSystem;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** What all threads of a process share: its memory, its loaded program and its files. */
final class ProcessResources {
  /** What the resources may ask of the rest of the kernel, once the process runs. */
  interface Activity {
    Duration uptime();

    /** Returns the ids of the threads that have not exited, in ascending order. */
    Set<Integer> threadIds();
  }

  final Warnings warnings = new Warnings();
  final AddressSpace space;
  final UserMemory memory;
  final FileSystem files;
  final long limitBytes;

  private final Loader.Image image;
  private final MemoryCalls mappings;
  private final List<CallGroup> calls = new ArrayList<>();

  ProcessResources(
      Program program,
      GuestStreams streams,
      Machine machine,
      Platform platform,
      Activity activity) {
    limitBytes = machine.getLong(Parameter.GUEST_MEMORY);
    space = new AddressSpace(limitBytes);
    memory = new UserMemory(space.newKernelMmu());
    Entropy entropy = new Entropy();
    image = Loader.load(program, space, memory, entropy);
    Supplier<Duration> uptime = activity::uptime;
    files =
        new FileSystem(
            program, streams, memory, entropy, warnings, uptime, path -> Optional.empty());
    mappings =
        new MemoryCalls(
            space,
            memory,
            files.descriptors(),
            image.programBreak(),
            () -> StackLayout.BOTTOM - (128 << 20));
    calls.addAll(files.calls());
    calls.add(mappings);
    calls.add(new MachineCalls(space, memory, entropy, limitBytes, platform.cpuCount(), uptime));
  }

  /** Readies the first thread's hart for the program's first instruction. */
  void start(Hart hart) {
    hart.jumpTo(image.entry());
    hart.setRegister(Register.SP, image.stackPointer());
  }

  /** Returns the signal for the trap that a hart is at, which is not a system call. */
  Signal signalFor(Hart hart) {
    return Signal.of(hart.pendingTrap(), hart.pc(), space);
  }

  /** Whether the program's code, which must not have run yet, has a certain system call. */
  boolean hasSystemCall(int number) {
    return image.hasSystemCall(number, memory);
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
