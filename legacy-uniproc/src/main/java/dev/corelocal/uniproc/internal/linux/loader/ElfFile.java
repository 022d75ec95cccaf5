package dev.corelocal.uniproc.internal.linux.loader;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.spi.memory.Page;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The headers of an ELF file that was found to be an RV64 program or shared library. */
public final class ElfFile {
  static final int PROGRAM_HEADER_BYTES = 56;

  private static final int HEADER_BYTES = 64;
  private static final int MAGIC = 0x464c457f;
  private static final int EM_RISCV = 243;
  private static final int ET_REL = 1;
  private static final int ET_EXEC = 2;
  private static final int ET_DYN = 3;
  private static final int PT_LOAD = 1;
  private static final int PT_DYNAMIC = 2;
  private static final int PT_INTERP = 3;
  private static final int PT_GNU_STACK = 0x6474e551;
  private static final int MOST_PROGRAM_HEADERS = 256;
  private static final int PATH_MAX = 4096;
  private static final long LARGEST_ADDRESS = 1L << 36;
  private static final String REBUILD = "build it with riscv64-linux-gnu-gcc -static";
  private static final String REPLACE = "copy or build it again";

  /** A part of the file to load. Memory beyond the file's bytes is zero. */
  public record Segment(
      long offset, long address, long fileBytes, long memoryBytes, int permissions) {
    long end() {
      return address + memoryBytes;
    }
  }

  private final Path path;
  private final FileChannel channel;
  private final ByteBuffer header;
  private final List<Segment> segments = new ArrayList<>();
  private boolean hasExecutableStack;
  private @Nullable String interpreter;
  private @Nullable Segment dynamicSection;

  public ElfFile(Path path, FileChannel channel) throws IOException {
    this.path = path;
    this.channel = channel;
    checkMagic();
    header = read(0, HEADER_BYTES);
    checkTarget();
    readProgramHeaders();
  }

  boolean isPositionIndependent() {
    return header.getShort(16) == ET_DYN;
  }

  long entry() {
    return header.getLong(24);
  }

  int programHeaderCount() {
    return Short.toUnsignedInt(header.getShort(56));
  }

  /** Returns where the program headers are loaded, or 0 if they are not. */
  long programHeaderAddress() {
    for (Segment segment : segments) {
      long within = header.getLong(32) - segment.offset;
      if (within >= 0 && within < segment.fileBytes) {
        return segment.address + within;
      }
    }
    return 0;
  }

  boolean hasExecutableStack() {
    return hasExecutableStack;
  }

  /** Returns the guest's path of the dynamic linker that it asks for, a character for each byte. */
  Optional<String> interpreter() {
    return Optional.ofNullable(interpreter);
  }

  Optional<Segment> dynamicSection() {
    return Optional.ofNullable(dynamicSection);
  }

  /** Returns the segments, in order of address. A file that can be run has at least one. */
  public List<Segment> segments() {
    return segments;
  }

  ByteBuffer read(long offset, int bytes) throws IOException {
    return ByteBuffer.wrap(readBytes(offset, bytes)).order(LITTLE_ENDIAN);
  }

  byte[] readBytes(long offset, int bytes) throws IOException {
    checkWithinFile(offset, bytes);
    ByteBuffer buffer = ByteBuffer.allocate(bytes);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, offset + buffer.position()) < 0) {
        throw refusal("it shrank while it was read", REPLACE);
      }
    }
    return buffer.array();
  }

  /** Refuses a file that has no code to start at. */
  void checkEntry() {
    if (isPositionIndependent() && entry() == 0) {
      throw refusal("it is a shared library", "name a program that uses it");
    }
    for (Segment segment : segments) {
      if (entry() >= segment.address
          && entry() < segment.end()
          && (segment.permissions & Page.EXECUTE) != 0) {
        return;
      }
    }
    throw refusal("its entry point is outside its code", REPLACE);
  }

  private void checkMagic() throws IOException {
    if (channel.size() == 0) {
      throw refusal("it is empty", REPLACE);
    }
    ByteBuffer start = read(0, Integer.BYTES);
    if (start.get(0) == '#' && start.get(1) == '!') {
      throw refusal("it is a script", "name the RISC-V program that it starts");
    }
    if (start.getInt(0) != MAGIC) {
      throw refusal("it is not an ELF executable", REBUILD);
    }
  }

  private void checkTarget() {
    boolean isBigEndian = header.get(5) == 2;
    short machine = isBigEndian ? Short.reverseBytes(header.getShort(18)) : header.getShort(18);
    if (machine != EM_RISCV) {
      throw refusal("it is built for " + machineName(machine) + ", not RISC-V", REBUILD);
    }
    if (header.get(4) == 1 || isBigEndian) {
      throw refusal("it is a " + (isBigEndian ? "big-endian" : "32-bit") + " program", REBUILD);
    }
    short type = header.getShort(16);
    if (type == ET_REL) {
      throw refusal("it is an object file", "link it with riscv64-linux-gnu-gcc -static");
    }
    if (type != ET_EXEC && type != ET_DYN) {
      throw refusal("it is an ELF file of type " + type + ", not an executable", REBUILD);
    }
  }

  private void readProgramHeaders() throws IOException {
    if (header.getShort(54) != PROGRAM_HEADER_BYTES
        || programHeaderCount() > MOST_PROGRAM_HEADERS) {
      throw refusal("its ELF header is corrupt", REPLACE);
    }
    ByteBuffer table = read(header.getLong(32), programHeaderCount() * PROGRAM_HEADER_BYTES);
    for (int at = 0; at < table.limit(); at += PROGRAM_HEADER_BYTES) {
      Segment segment =
          new Segment(
              table.getLong(at + 8),
              table.getLong(at + 16),
              table.getLong(at + 32),
              table.getLong(at + 40),
              permissions(table.getInt(at + 4)));
      switch (table.getInt(at)) {
        case PT_LOAD -> add(segment);
        case PT_DYNAMIC -> dynamicSection = segment;
        case PT_INTERP -> interpreter = readInterpreter(segment);
        case PT_GNU_STACK -> hasExecutableStack = (segment.permissions & Page.EXECUTE) != 0;
        default -> {}
      }
    }
  }

  private String readInterpreter(Segment segment) throws IOException {
    boolean hasSaneSize = segment.fileBytes > 0 && segment.fileBytes <= PATH_MAX;
    String text = hasSaneSize ? readText(segment.offset, (int) segment.fileBytes) : "";
    if (text.indexOf('\0') <= 0) {
      throw refusal("the name of its interpreter is corrupt", REPLACE);
    }
    return text.substring(0, text.indexOf('\0'));
  }

  private String readText(long offset, int bytes) throws IOException {
    return new String(readBytes(offset, bytes), ISO_8859_1);
  }

  private void add(Segment segment) throws IOException {
    long previousEnd = segments.isEmpty() ? 0 : segments.get(segments.size() - 1).end();
    if (segment.fileBytes < 0 || segment.fileBytes > segment.memoryBytes) {
      throw refusal("the size of a segment is corrupt", REPLACE);
    }
    if (segment.memoryBytes == 0) {
      return;
    }
    if (segment.address < previousEnd || segment.address > LARGEST_ADDRESS - segment.memoryBytes) {
      throw refusal("its segments overlap, are out of order or end beyond 64 GiB", REBUILD);
    }
    if (segment.fileBytes > 0) {
      checkWithinFile(segment.offset, segment.fileBytes);
    }
    segments.add(segment);
  }

  private void checkWithinFile(long offset, long bytes) throws IOException {
    if (offset < 0 || offset > channel.size() - bytes) {
      throw refusal(
          "it is truncated or corrupt, ending after " + channel.size() + " bytes", REPLACE);
    }
  }

  private BadInputException refusal(String cause, String fix) {
    return Program.cannotLoad(path, cause, fix);
  }

  private static int permissions(int flags) {
    return ((flags & 6) != 0 ? Page.READ : 0)
        | ((flags & 2) != 0 ? Page.WRITE : 0)
        | ((flags & 1) != 0 ? Page.EXECUTE : 0);
  }

  private static String machineName(short machine) {
    return switch (machine) {
      case 2, 43 -> "SPARC";
      case 3 -> "x86";
      case 8 -> "MIPS";
      case 20, 21 -> "PowerPC";
      case 22 -> "IBM Z";
      case 40 -> "32-bit Arm";
      case 62 -> "x86-64";
      case 183 -> "AArch64";
      case 258 -> "LoongArch";
      default -> "ELF machine " + Short.toUnsignedInt(machine);
    };
  }
}
