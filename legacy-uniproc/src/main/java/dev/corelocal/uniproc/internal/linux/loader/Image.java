package dev.corelocal.uniproc.internal.linux.loader;

import dev.corelocal.uniproc.internal.linux.stack.MainStack;
import java.util.List;

/**
 * A program as it was laid out in memory.
 *
 * @param entry its first instruction, which is the dynamic linker's if it has one
 * @param heapStart its first program break
 * @param parts the pages that came from the program and its dynamic linker
 * @param auxiliaryVector keys and values in turn
 */
public record Image(
    long entry,
    long stackPointer,
    long heapStart,
    MainStack stack,
    boolean isDynamic,
    List<Part> parts,
    List<Long> auxiliaryVector) {
  /**
   * The pages that hold one segment's bytes.
   *
   * @param path the guest's name for the file, with a character for each byte
   * @param offset where the first page starts in the file
   */
  public record Part(long start, long end, String path, long offset) {}
}
