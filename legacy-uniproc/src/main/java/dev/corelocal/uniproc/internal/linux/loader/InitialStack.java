package dev.corelocal.uniproc.internal.linux.loader;

import static dev.corelocal.uniproc.internal.linux.abi.StackLayout.TOP;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.spi.config.Quantity;
import dev.corelocal.uniproc.spi.program.Program;
import java.util.ArrayList;
import java.util.List;

/** What is on the stack when a program starts: arguments, environment and auxiliary vector. */
final class InitialStack {
  private static final int ALIGNMENT_BYTES = 16;

  private final Program program;
  private final UserMemory memory;
  private final long mostBytes;
  private final List<Long> words = new ArrayList<>();
  private final long nameAddress;
  private long pointer = TOP;

  /** Pushes the strings of the arguments and the environment on a stack of some size. */
  InitialStack(Program program, UserMemory memory, long stackBytes) {
    this.program = program;
    this.memory = memory;
    mostBytes = stackBytes / 4;
    nameAddress = push(program.name());
    words.add(1L + program.arguments().size());
    words.add(nameAddress);
    for (List<String> strings : List.of(program.arguments(), program.environment())) {
      for (String string : strings) {
        words.add(push(string));
      }
      words.add(0L);
    }
  }

  long nameAddress() {
    return nameAddress;
  }

  /** Pushes bytes, and returns their address. */
  long push(byte[] bytes) {
    pointer -= bytes.length;
    memory.write(pointer, bytes);
    return pointer;
  }

  private long push(String string) {
    byte[] bytes = (string + '\0').getBytes(UTF_8);
    if (TOP - pointer + bytes.length + (long) Long.BYTES * words.size() > mostBytes) {
      throw Program.cannotLoad(
          program.executable(),
          "its arguments and environment exceed %s, a quarter of its stack"
              .formatted(Quantity.BYTES.format(mostBytes)),
          "shorten them, or raise guest.stack");
    }
    return push(bytes);
  }

  /** Pushes the pointers to the strings and the auxiliary vector, and returns the stack pointer. */
  long finish(List<Long> auxiliaryVector) {
    words.addAll(auxiliaryVector);
    pointer = (pointer - (long) Long.BYTES * words.size()) & -ALIGNMENT_BYTES;
    for (int i = 0; i < words.size(); i++) {
      memory.writeLongs(pointer + (long) Long.BYTES * i, words.get(i));
    }
    return pointer;
  }

  /** Returns the address after the auxiliary vector, once the stack is finished. */
  long endOfWords() {
    return pointer + (long) Long.BYTES * words.size();
  }
}
