package dev.corelocal.uniproc.internal.linux.procfs;

import static dev.corelocal.uniproc.internal.linux.procfs.Formats.format;

import dev.corelocal.uniproc.internal.linux.abi.StackLayout;
import dev.corelocal.uniproc.internal.linux.loader.Image;
import dev.corelocal.uniproc.internal.memory.Mapping;
import dev.corelocal.uniproc.spi.memory.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;

/** A process's mappings at one moment, divided and named as {@code /proc/self/maps} has them. */
final class MemoryMap {
  private static final String STACK = "[stack]";
  private static final int NAME_COLUMN = 73;

  private record Area(
      long start,
      long end,
      int permissions,
      boolean isShared,
      long offset,
      long inode,
      String name) {
    boolean permits(int permission) {
      return (permissions & permission) != 0;
    }
  }

  private final Image image;
  private final List<Area> areas = new ArrayList<>();

  MemoryMap(ProcessView process) {
    image = process.image();
    // The address space does not tell what the loader put there from its neighbours.
    NavigableSet<Long> borders = new TreeSet<>(List.of(image.heapStart(), StackLayout.TOP));
    for (Image.Part part : image.parts()) {
      borders.add(part.start());
      borders.add(part.end());
    }
    for (Mapping mapping : process.space().mappings()) {
      long start = mapping.start();
      for (long border : borders.subSet(start, false, mapping.end(), false)) {
        areas.add(areaOf(mapping, start, border));
        start = border;
      }
      areas.add(areaOf(mapping, start, mapping.end()));
    }
  }

  private Area areaOf(Mapping mapping, long start, long end) {
    String name = mapping.fileName();
    long offset = name.isEmpty() ? 0 : mapping.offset() + start - mapping.start();
    if (name.isEmpty()) {
      name = anonymousName(start);
      for (Image.Part part : image.parts()) {
        if (start >= part.start() && start < part.end()) {
          name = part.path();
          offset = part.offset() + start - part.start();
        }
      }
    }
    return new Area(
        start, end, mapping.permissions(), mapping.isShared(), offset, mapping.inode(), name);
  }

  private String anonymousName(long start) {
    if (start >= StackLayout.TOP) {
      return "[sigpage]";
    } else if (start >= image.stack().bottom()) {
      return STACK;
    }
    return start == image.heapStart() ? "[heap]" : "";
  }

  /** Returns the size of all mappings, of which the stack counts as far as it has been used. */
  long totalBytes() {
    return bytesOf(area -> true) + stackBytes();
  }

  long stackBytes() {
    return StackLayout.TOP - image.stack().lowWaterMark();
  }

  long dataBytes() {
    return bytesOf(area -> area.permits(Page.WRITE) && !area.isShared);
  }

  long codeBytes() {
    return bytesOf(area -> area.permits(Page.EXECUTE) && !area.permits(Page.WRITE));
  }

  private long bytesOf(Predicate<Area> isCounted) {
    return areas.stream()
        .filter(area -> !area.name.equals(STACK) && isCounted.test(area))
        .mapToLong(area -> area.end - area.start)
        .sum();
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (Area area : areas) {
      String fields =
          format(
              "%08x-%08x %c%c%c%c %08x 00:%02x %d ",
              area.start,
              area.end,
              area.permits(Page.READ) ? 'r' : '-',
              area.permits(Page.WRITE) ? 'w' : '-',
              area.permits(Page.EXECUTE) ? 'x' : '-',
              area.isShared ? 's' : 'p',
              area.offset,
              area.inode == 0 ? 0 : 1,
              area.inode);
      text.append(fields);
      if (!area.name.isEmpty()) {
        text.append(" ".repeat(Math.max(1, NAME_COLUMN - fields.length())));
        text.append(area.name.replace("\n", "\\012"));
      }
      text.append('\n');
    }
    return text.toString();
  }
}
