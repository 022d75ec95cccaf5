package dev.corelocal.uniproc.internal.linux.loader;

import dev.corelocal.uniproc.internal.linux.abi.Entropy;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.loader.ElfFile.Segment;
import dev.corelocal.uniproc.internal.linux.signals.SignalFrame;
import dev.corelocal.uniproc.internal.linux.stack.MainStack;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.memory.Page;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Lays a program out in an empty address space, as {@code execve} does. */
public final class Loader {
  static final long POSITION_INDEPENDENT_BASE = 1L << 32;

  private static final int RANDOM_BYTES = 16;

  private final Program program;
  private final Machine machine;
  private final AddressSpace space;
  private final UserMemory memory;
  private final List<Image.Part> parts = new ArrayList<>();

  private Loader(Program program, Machine machine, AddressSpace space, UserMemory memory) {
    this.program = program;
    this.machine = machine;
    this.space = space;
    this.memory = memory;
  }

  public static Image load(
      Program program, Machine machine, AddressSpace space, UserMemory memory, Entropy entropy) {
    Path path = program.executable();
    if (!Files.isRegularFile(path)) {
      throw Files.exists(path)
          ? Program.cannotLoad(path, "it is not a regular file", "name the program itself")
          : Program.cannotLoad(path, "there is no such file", "check the path");
    }
    if (!Files.isDirectory(program.workingFolder())) {
      throw Program.cannotLoad(
          program.workingFolder(), "there is no such working folder", "create it");
    }
    try (FileChannel channel = FileChannel.open(path)) {
      return new Loader(program, machine, space, memory)
          .layOut(new ElfFile(path, channel), entropy);
    } catch (AccessDeniedException e) {
      throw Program.cannotLoad(Path.of(e.getFile()), "it may not be read", "check its permissions");
    } catch (IOException e) {
      throw Program.cannotLoad(path, "reading failed: " + e.getMessage(), "check the disk");
    } catch (ErrnoException e) {
      space.release();
      throw Program.cannotLoad(
          path,
          "it does not fit in the guest's memory",
          "raise guest.memory or the Java heap (-Xmx)");
    }
  }

  private Image layOut(ElfFile elf, Entropy entropy) throws IOException {
    elf.checkEntry();
    boolean isDynamic = elf.interpreter().isPresent();
    long base = elf.isPositionIndependent() ? POSITION_INDEPENDENT_BASE : 0;
    loadSegments(elf, base, "/guest/" + PathBytes.of(program.name()));
    long stackBytes = machine.getLong(Parameter.GUEST_STACK);
    MainStack stack = new MainStack(space, stackBytes, elf.hasExecutableStack(), isDynamic);
    InitialStack contents = new InitialStack(program, memory, stackBytes);
    long randomAddress = contents.push(entropy.next(RANDOM_BYTES));
    AuxiliaryVector vector = new AuxiliaryVector(elf, base, contents.nameAddress(), randomAddress);
    long entry =
        isDynamic
            ? loadInterpreter(elf.interpreter().orElseThrow(), stack.mappingCeiling(), vector)
            : base + elf.entry();
    List<Long> words = vector.words();
    long stackPointer = contents.finish(words);
    SignalFrame.mapReturnCode(space, memory);
    long heapStart = base + endOf(elf);
    return new Image(
        entry,
        stackPointer,
        heapStart,
        stack,
        isDynamic,
        List.copyOf(parts),
        words,
        contents.endOfWords() - (long) Long.BYTES * words.size());
  }

  /** Loads the dynamic linker as the first mapping, and returns its entry point. */
  private long loadInterpreter(String name, long ceiling, AuxiliaryVector vector)
      throws IOException {
    Path path = new InterpreterSearch(program, name).find();
    try (FileChannel channel = FileChannel.open(path)) {
      ElfFile interpreter = new ElfFile(path, channel);
      long base = ceiling - endOf(interpreter);
      loadSegments(interpreter, base, name);
      vector.addDynamicEntries(base, machine);
      return base + interpreter.entry();
    }
  }

  private void loadSegments(ElfFile elf, long base, String path) throws IOException {
    for (Segment segment : elf.segments()) {
      long start = base + segment.address();
      long firstPage = Page.floor(start);
      long end = Page.ceiling(base + segment.end());
      int sharedPermissions = space.pagePermissions(firstPage);
      space.protect(firstPage, end, Page.READ | Page.WRITE);
      for (long done = 0; done < segment.fileBytes(); done += UserMemory.CHUNK_BYTES) {
        int bytes = (int) Math.min(segment.fileBytes() - done, UserMemory.CHUNK_BYTES);
        memory.write(start + done, elf.read(segment.offset() + done, bytes));
      }
      space.protect(firstPage, end, segment.permissions());
      space.protect(firstPage, firstPage + Page.BYTES, segment.permissions() | sharedPermissions);
      long fileEnd = Page.ceiling(start + segment.fileBytes());
      parts.add(new Image.Part(firstPage, fileEnd, path, Page.floor(segment.offset())));
    }
  }

  /** Returns the end of a file's last page, from its base. */
  private static long endOf(ElfFile elf) {
    return Page.ceiling(elf.segments().get(elf.segments().size() - 1).end());
  }
}
