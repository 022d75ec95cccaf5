package dev.corelocal.uniproc.internal.linux.loader;

import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.stack.MainStack;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.config.Machine;
import java.io.IOException;
import java.util.List;

/**
 * A program as it was laid out in memory.
 *
 * @param entry its first instruction, which is the dynamic linker's if it has one
 * @param heapStart its first program break
 * @param parts the pages that came from the program and its dynamic linker
 * @param auxiliaryVector keys and values in turn
 * @param auxiliaryVectorAddress where that is on the stack
 */
public record Image(
    long entry,
    long stackPointer,
    long heapStart,
    MainStack stack,
    boolean isDynamic,
    List<Part> parts,
    List<Long> auxiliaryVector,
    long auxiliaryVectorAddress) {
  /**
   * The pages that hold one segment's bytes.
   *
   * @param path the guest's name for the file, with a character for each byte
   * @param offset where the first page starts in the file
   */
  public record Part(long start, long end, String path, long offset) {}

  /** Writes all but the caches in the auxiliary vector, which are the chip's. */
  public void save(StateWriter out) throws IOException {
    out.writeLong(entry);
    out.writeLong(stackPointer);
    out.writeLong(heapStart);
    stack.save(out);
    out.writeBoolean(isDynamic);
    out.writeAll(
        parts,
        part -> {
          out.writeLong(part.start);
          out.writeLong(part.end);
          out.writeString(part.path);
          out.writeLong(part.offset);
        });
    AuxiliaryVector.save(out, auxiliaryVector);
    out.writeLong(auxiliaryVectorAddress);
  }

  /** Reads what {@link #save} wrote, for a machine whose caches may be others. */
  public static Image restore(StateReader in, AddressSpace space, Machine machine)
      throws IOException {
    return new Image(
        in.readLong(),
        in.readLong(),
        in.readLong(0, AddressSpace.END),
        new MainStack(space, in),
        in.readBoolean(),
        List.copyOf(
            in.readList(
                () -> new Part(in.readLong(), in.readLong(), in.readString(), in.readLong()))),
        AuxiliaryVector.restore(in, machine),
        in.readLong());
  }

  /** Has the auxiliary vector on a restored stack describe the present machine's caches. */
  public void updateCaches(UserMemory memory) {
    AuxiliaryVector.updateCaches(auxiliaryVector, memory, auxiliaryVectorAddress);
  }
}
