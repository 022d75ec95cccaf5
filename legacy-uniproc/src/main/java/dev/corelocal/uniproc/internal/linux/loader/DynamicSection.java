package dev.corelocal.uniproc.internal.linux.loader;

import dev.corelocal.uniproc.internal.linux.loader.ElfFile.Segment;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** What an ELF file asks of the dynamic linker. Names have a character for each byte. */
final class DynamicSection {
  private static final long DT_NULL = 0;
  private static final long DT_NEEDED = 1;
  private static final long DT_PLTRELSZ = 2;
  private static final long DT_STRTAB = 5;
  private static final long DT_SYMTAB = 6;
  private static final long DT_STRSZ = 10;
  private static final long DT_RPATH = 15;
  private static final long DT_JMPREL = 23;
  private static final long DT_RUNPATH = 29;
  private static final int ENTRY_BYTES = 16;
  private static final int SYMBOL_BYTES = 24;
  private static final int RELOCATION_BYTES = 24;
  private static final int MOST_TABLE_BYTES = 1 << 24;
  private static final int MOST_NAME_BYTES = 4096;

  private final ElfFile elf;
  private final Map<Long, Long> values = new HashMap<>();
  private final List<Long> neededNames = new ArrayList<>();

  /** Reads a file's section. A static program has an empty one. */
  DynamicSection(ElfFile elf) throws IOException {
    this.elf = elf;
    ByteBuffer table =
        read(
            elf.dynamicSection().map(Segment::address).orElse(0L),
            elf.dynamicSection().map(Segment::fileBytes).orElse(0L));
    while (table.remaining() >= ENTRY_BYTES && table.getLong(table.position()) != DT_NULL) {
      long tag = table.getLong();
      long value = table.getLong();
      values.put(tag, value);
      if (tag == DT_NEEDED) {
        neededNames.add(value);
      }
    }
  }

  List<String> neededLibraries() throws IOException {
    List<String> names = new ArrayList<>();
    for (long offset : neededNames) {
      names.add(nameAt(offset));
    }
    return names;
  }

  /** Returns the folders that it names for its libraries, with colons between them. */
  String runPath() throws IOException {
    long tag = values.containsKey(DT_RUNPATH) ? DT_RUNPATH : DT_RPATH;
    return values.containsKey(tag) ? nameAt(valueOf(tag)) : "";
  }

  /** Returns the address of the word through which the file calls a library's function. */
  OptionalLong slotOf(String function) throws IOException {
    ByteBuffer relocations = read(valueOf(DT_JMPREL), valueOf(DT_PLTRELSZ));
    for (int at = 0; at <= relocations.limit() - RELOCATION_BYTES; at += RELOCATION_BYTES) {
      long index = relocations.getLong(at + Long.BYTES) >>> Integer.SIZE;
      ByteBuffer symbol = read(valueOf(DT_SYMTAB) + SYMBOL_BYTES * index, SYMBOL_BYTES);
      if (symbol.limit() == SYMBOL_BYTES && nameAt(symbol.getInt(0)).equals(function)) {
        return OptionalLong.of(relocations.getLong(at));
      }
    }
    return OptionalLong.empty();
  }

  private String nameAt(long offset) throws IOException {
    long mostBytes = Math.min(valueOf(DT_STRSZ) - offset, MOST_NAME_BYTES);
    ByteBuffer bytes = read(valueOf(DT_STRTAB) + offset, mostBytes);
    StringBuilder name = new StringBuilder();
    while (bytes.hasRemaining() && bytes.get(bytes.position()) != 0) {
      name.append((char) Byte.toUnsignedInt(bytes.get()));
    }
    return name.toString();
  }

  private long valueOf(long tag) {
    return values.getOrDefault(tag, 0L);
  }

  /** Returns as much of a range of addresses as the file holds. */
  private ByteBuffer read(long address, long bytes) throws IOException {
    for (Segment segment : elf.segments()) {
      long within = address - segment.address();
      if (bytes > 0 && within >= 0 && within < segment.fileBytes()) {
        long held = Math.min(bytes, segment.fileBytes() - within);
        return elf.read(segment.offset() + within, (int) Math.min(held, MOST_TABLE_BYTES));
      }
    }
    return ByteBuffer.allocate(0);
  }
}
