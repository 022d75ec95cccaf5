package dev.corelocal.uniproc.internal.memory;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mappings of an address space: sorted, disjoint, and merged where they can be. */
final class Mappings {
  private final List<Mapping> mappings = new ArrayList<>();

  @Nullable Mapping at(long address) {
    int index = firstEndingAfter(address);
    return startsBefore(index, address + 1) ? mappings.get(index) : null;
  }

  /** Returns what is mapped in a range, cut to that range. */
  List<Mapping> within(long start, long end) {
    List<Mapping> found = new ArrayList<>();
    for (int i = firstEndingAfter(start); start < end && startsBefore(i, end); i++) {
      found.add(mappings.get(i).within(start, end));
    }
    return found;
  }

  List<Mapping> of(PageCache file) {
    return mappings.stream().filter(each -> file.equals(each.backing().file())).toList();
  }

  boolean isFree(long start, long end) {
    return !startsBefore(firstEndingAfter(start), end);
  }

  boolean covers(long start, long end) {
    long covered = start;
    for (int i = firstEndingAfter(start); covered < end && startsBefore(i, covered + 1); i++) {
      covered = mappings.get(i).end();
    }
    return covered >= end;
  }

  /** Returns the highest start of a free range that ends by the ceiling; negative if none does. */
  long highestGap(long bytes, long ceiling) {
    long end = ceiling;
    for (int i = mappings.size() - 1; i >= 0 && mappings.get(i).end() > end - bytes; i--) {
      end = Math.min(end, mappings.get(i).start());
    }
    return end - bytes;
  }

  /** Adds a mapping, in place of whatever was there. */
  void put(Mapping mapping) {
    remove(mapping.start(), mapping.end());
    int index = firstEndingAfter(mapping.start());
    mappings.add(index, mapping);
    mergeWithNext(index);
    mergeWithNext(index - 1);
  }

  void remove(long start, long end) {
    int index = firstEndingAfter(start);
    while (startsBefore(index, end)) {
      Mapping mapping = mappings.remove(index);
      if (mapping.start() < start) {
        mappings.add(index++, mapping.within(0, start));
      }
      if (mapping.end() > end) {
        mappings.add(index++, mapping.within(end, AddressSpace.END));
      }
    }
  }

  private void mergeWithNext(int index) {
    if (index < 0 || index + 1 >= mappings.size()) {
      return;
    }
    Mapping low = mappings.get(index);
    Mapping high = mappings.get(index + 1);
    if (low.end() == high.start()
        && low.permissions() == high.permissions()
        && isSame(low.backing(), high.backing())) {
      mappings.set(index, new Mapping(low.start(), high.end(), low.permissions(), low.backing()));
      mappings.remove(index + 1);
    }
  }

  /**
   * A record's own {@code equals} takes tens of milliseconds to link, which every run would pay.
   */
  private static boolean isSame(Backing first, Backing second) {
    return first.file() == second.file()
        && first.displacement() == second.displacement()
        && first.isShared() == second.isShared()
        && first.mayWrite() == second.mayWrite();
  }

  private boolean startsBefore(int index, long address) {
    return index < mappings.size() && mappings.get(index).start() < address;
  }

  private int firstEndingAfter(long address) {
    int low = 0;
    int high = mappings.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (mappings.get(middle).end() > address) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
