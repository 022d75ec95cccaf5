package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.linux.abi.Entropy;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.loader.Image;
import dev.corelocal.uniproc.internal.linux.loader.Loader;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.IOException;

/** An address space and the facts of the program in it, around which a kernel is built. */
record ProgramMemory(AddressSpace space, UserMemory memory, Entropy entropy, Image image) {
  static ProgramMemory load(Program program, Machine machine) {
    AddressSpace space = new AddressSpace(machine.getLong(Parameter.GUEST_MEMORY));
    UserMemory memory = new UserMemory(space.newKernelMmu());
    Entropy entropy = new Entropy();
    return new ProgramMemory(
        space, memory, entropy, Loader.load(program, machine, space, memory, entropy));
  }

  /** Reads a saved image. The address space stays empty, since its mappings need their files. */
  static ProgramMemory restore(StateReader in, Machine machine) throws IOException {
    AddressSpace space = new AddressSpace(machine.getLong(Parameter.GUEST_MEMORY));
    return new ProgramMemory(
        space,
        new UserMemory(space.newKernelMmu()),
        new Entropy(),
        Image.restore(in, space, machine));
  }
}
