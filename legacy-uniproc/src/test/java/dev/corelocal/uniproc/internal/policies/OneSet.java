package dev.corelocal.uniproc.internal.policies;

import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.stats.Counters;
import dev.corelocal.uniproc.spi.tags.CacheAccess;
import dev.corelocal.uniproc.spi.tags.Level;
import dev.corelocal.uniproc.spi.tags.TagArray;
import java.util.ArrayList;
import java.util.List;

/** An L2 of one set, which fills every line that misses. */
final class OneSet {
  final TagArray tags;

  OneSet(int ways, int cores, String... settings) {
    List<String> all = new ArrayList<>(List.of(settings));
    all.addAll(List.of("l2.assoc=" + ways, "l2.size=" + 64 * ways));
    tags = new TagArray(Machines.modern(all.toArray(String[]::new)), Level.L2, cores);
  }

  /** Reads a line for each letter, and returns an H for each hit and a dot for each miss. */
  String read(int core, long pc, String lines) {
    StringBuilder outcomes = new StringBuilder();
    for (int line : lines.chars().toArray()) {
      outcomes.append(hits(new CacheAccess(Access.Kind.READ, core, line, pc)) ? 'H' : '.');
    }
    return outcomes.toString();
  }

  boolean hits(Access access) {
    if (tags.lookUp(access) != TagArray.ABSENT) {
      return true;
    }
    tags.fill(access, 0, /* mayBypass= */ true, (line, state, cause) -> {});
    return false;
  }

  long counter(String name) {
    Counters counters = new Counters();
    tags.report(counters);
    return counters.get("l2.replacement." + name);
  }
}
