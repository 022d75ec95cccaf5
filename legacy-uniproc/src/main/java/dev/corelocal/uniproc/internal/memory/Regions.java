package dev.corelocal.uniproc.internal.memory;

import java.util.ArrayList;
import java.util.List;

/** The mapped ranges of an address space: sorted, disjoint, and merged where they can be. */
final class Regions {
  private record Region(long start, long end, int permissions) {}

  private final List<Region> regions = new ArrayList<>();

  /** Returns the permissions at an address, or {@link AddressSpace#UNMAPPED}. */
  int permissionsAt(long address) {
    int index = firstEndingAfter(address);
    return startsBefore(index, address + 1)
        ? regions.get(index).permissions
        : AddressSpace.UNMAPPED;
  }

  boolean isFree(long start, long end) {
    return !startsBefore(firstEndingAfter(start), end);
  }

  boolean covers(long start, long end) {
    long covered = start;
    for (int i = firstEndingAfter(start); covered < end && startsBefore(i, covered + 1); i++) {
      covered = regions.get(i).end;
    }
    return covered >= end;
  }

  /** Returns the highest start of a free range that ends by the ceiling; negative if none does. */
  long highestGap(long bytes, long ceiling) {
    long end = ceiling;
    for (int i = regions.size() - 1; i >= 0 && regions.get(i).end > end - bytes; i--) {
      end = Math.min(end, regions.get(i).start);
    }
    return end - bytes;
  }

  void put(long start, long end, int permissions) {
    remove(start, end);
    int index = firstEndingAfter(start);
    regions.add(index, new Region(start, end, permissions));
    mergeWithNext(index);
    mergeWithNext(index - 1);
  }

  void remove(long start, long end) {
    int index = firstEndingAfter(start);
    while (startsBefore(index, end)) {
      Region region = regions.remove(index);
      if (region.start < start) {
        regions.add(index++, new Region(region.start, start, region.permissions));
      }
      if (region.end > end) {
        regions.add(index++, new Region(end, region.end, region.permissions));
      }
    }
  }

  private void mergeWithNext(int index) {
    if (index < 0 || index + 1 >= regions.size()) {
      return;
    }
    Region low = regions.get(index);
    Region high = regions.get(index + 1);
    if (low.end == high.start && low.permissions == high.permissions) {
      regions.set(index, new Region(low.start, high.end, low.permissions));
      regions.remove(index + 1);
    }
  }

  private boolean startsBefore(int index, long address) {
    return index < regions.size() && regions.get(index).start < address;
  }

  private int firstEndingAfter(long address) {
    int low = 0;
    int high = regions.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (regions.get(middle).end > address) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
