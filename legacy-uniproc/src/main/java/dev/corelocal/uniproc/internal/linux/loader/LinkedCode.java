package dev.corelocal.uniproc.internal.linux.loader;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.internal.isa.SystemCallSearch;
import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.linux.loader.ElfFile.Segment;
import dev.corelocal.uniproc.spi.memory.Page;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** Searches the code of a program, and of the libraries that it is linked with, before it runs. */
public final class LinkedCode {
  private static final int MOST_SEARCHED_BYTES = 1 << 28;
  private static final int READABLE_CODE = Page.READ | Page.EXECUTE;
  private static final String LIBRARY_PATH = "LD_LIBRARY_PATH=";
  private static final String ORIGIN = "$ORIGIN";
  private static final String SYSTEM_FOLDERS =
      "/lib/riscv64-linux-gnu:/usr/lib/riscv64-linux-gnu:/lib64/lp64d:/usr/lib64/lp64d:/lib:/usr/lib";

  // An entry of the procedure linkage table: auipc t3, high; ld t3, low(t3); jalr t1, t3.
  private static final int STUB_BYTES = 12;
  private static final int JUMP_THROUGH_T3 = 0x000e_0367;
  private static final int LOW_BITS = 12;

  /** {@code mv a7, a0; ecall}, which is what the function {@code syscall} comes to. */
  private static final long SYSCALL_BODY = 0x0000_0073_0005_0893L;

  /** Zeroes are an illegal instruction. */
  private static final long DEAD_END = 0;

  private final Program program;
  private final GuestFiles files;
  private final int number;
  private final Set<Path> searched = new HashSet<>();

  private LinkedCode(Program program, int number) {
    this.program = program;
    this.number = number;
    files = new GuestFiles(program);
  }

  /** Whether the code has a system call with this number, be it ever executed or not. */
  public static boolean hasSystemCall(Program program, int number) {
    return new LinkedCode(program, number).search(program.executable().toAbsolutePath());
  }

  private boolean search(Path path) {
    if (!searched.add(path)) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(path)) {
      ElfFile elf = new ElfFile(path, channel);
      DynamicSection dynamic = new DynamicSection(elf);
      return hasCall(elf, dynamic.slotOf("syscall"))
          || librariesOf(path, dynamic).stream().anyMatch(this::search);
    } catch (IOException | BadInputException theDynamicLinkerNamesIt) {
      return false;
    }
  }

  private boolean hasCall(ElfFile elf, OptionalLong syscallSlot) throws IOException {
    for (Segment segment : elf.segments()) {
      if ((segment.permissions() & READABLE_CODE) == READABLE_CODE && segment.fileBytes() > 0) {
        int bytes = (int) Math.min(segment.fileBytes(), MOST_SEARCHED_BYTES);
        byte[] code = elf.readBytes(segment.offset(), bytes);
        replaceStubs(ByteBuffer.wrap(code).order(LITTLE_ENDIAN), segment.address(), syscallSlot);
        if (SystemCallSearch.finds(code, number)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * A search would take the jump of a stub for a switch. So the stub of {@code syscall} gives way
   * to that function's body, and every other to a dead end.
   */
  private static void replaceStubs(ByteBuffer code, long address, OptionalLong syscallSlot) {
    for (int at = 0; at <= code.limit() - STUB_BYTES; at += Integer.BYTES) {
      if (code.getInt(at + Long.BYTES) == JUMP_THROUGH_T3) {
        int high = code.getInt(at) >> LOW_BITS << LOW_BITS;
        int low = code.getInt(at + Integer.BYTES) >> (Integer.SIZE - LOW_BITS);
        boolean isSyscall = syscallSlot.equals(OptionalLong.of(address + at + high + low));
        code.putLong(at, isSyscall ? SYSCALL_BODY : DEAD_END);
      }
    }
  }

  /** Takes a library from every folder that has one, since the linker's order has many rules. */
  private List<Path> librariesOf(Path user, DynamicSection dynamic) throws IOException {
    List<Path> libraries = new ArrayList<>();
    for (String name : dynamic.neededLibraries()) {
      if (name.contains("/")) {
        files.find(name).ifPresent(libraries::add);
      } else {
        for (String folder : foldersFor(dynamic)) {
          findIn(folder, name, user).ifPresent(libraries::add);
        }
      }
    }
    return libraries;
  }

  private List<String> foldersFor(DynamicSection dynamic) throws IOException {
    StringBuilder folders = new StringBuilder(SYSTEM_FOLDERS).append(':').append(dynamic.runPath());
    for (String variable : program.environment()) {
      if (variable.startsWith(LIBRARY_PATH)) {
        folders.append(':').append(PathBytes.of(variable.substring(LIBRARY_PATH.length())));
      }
    }
    return List.of(folders.toString().replace("${ORIGIN}", ORIGIN).split(":", -1));
  }

  private Optional<Path> findIn(String folder, String name, Path user) throws IOException {
    String path = folder.isEmpty() ? name : folder + "/" + name;
    return path.startsWith(ORIGIN)
        ? files.own(user.resolveSibling(PathBytes.toPath("." + path.substring(ORIGIN.length()))))
        : files.find(path);
  }
}
