package dev.corelocal.uniproc.spi.config;

import static dev.corelocal.uniproc.spi.config.Parameter.L2_PARTITION;
import static dev.corelocal.uniproc.spi.config.Parameter.L2_PRIVATE;
import static dev.corelocal.uniproc.spi.config.Parameter.L2_REPLACEMENT;
import static dev.corelocal.uniproc.spi.config.Parameter.L3_INCLUSION;
import static dev.corelocal.uniproc.spi.config.Parameter.L3_PARTITION;
import static dev.corelocal.uniproc.spi.config.Parameter.L3_PREFETCHER;
import static dev.corelocal.uniproc.spi.config.Parameter.L3_REPLACEMENT;
import static dev.corelocal.uniproc.spi.config.Parameter.L3_SIZE;
import static dev.corelocal.uniproc.spi.config.Parameter.L3_SLICED;

import dev.corelocal.BadInputException;
import java.util.List;
import java.util.stream.IntStream;

/** The rules for which levels of cache, and which ways of sharing them, go together. */
final class CacheHierarchy {
  private CacheHierarchy() {}

  /** Returns the keys that must keep their defaults on a machine, since it lacks their level. */
  static List<Parameter> absentFrom(Machine machine) {
    if (machine.hasL3()) {
      return List.of();
    }
    return List.of(L3_SIZE, L3_SLICED, L3_INCLUSION, L3_REPLACEMENT, L3_PARTITION, L3_PREFETCHER);
  }

  /** Returns the error for one of those keys that the user has set. */
  static BadInputException needsL3(Machine machine, Parameter parameter) {
    String missing = machine.isTrue(L2_PRIVATE) ? "" : "l2.private=true";
    if (machine.get(L3_SIZE) == 0) {
      missing += (missing.isEmpty() ? "" : " and ") + "l3.size, such as l3.size=8MiB";
    }
    return new BadInputException(
        "%s is %s, but %s; set %s, or set %s=%s"
            .formatted(
                parameter.key(),
                machine.text(parameter),
                parameter == L3_SIZE ? "an L3 needs private L2s" : "the chip has no L3",
                missing,
                parameter.key(),
                parameter.valueIn(Preset.MODERN)),
        parameter.key(),
        L3_SIZE.key(),
        L2_PRIVATE.key());
  }

  /** A prefetcher follows a stream across all channels, so it needs the L3 in one piece. */
  static int l3Slices(Machine machine) {
    if (!machine.isTrue(L3_SLICED)
        || machine.isAtDefault(Parameter.MEMORY_MODEL)
        || !machine.isAtDefault(L3_PREFETCHER)) {
      return 1;
    }
    int setBytes = machine.get(Parameter.L3_ASSOC) * machine.get(Parameter.L2_LINE);
    return IntStream.of(
            machine.get(Parameter.MEMORY_CHANNELS),
            machine.get(Parameter.L3_BANKS),
            machine.get(Parameter.L3_MSHRS),
            machine.get(L3_SIZE) / setBytes)
        .map(Integer::lowestOneBit)
        .min()
        .orElseThrow();
  }

  static void checkPartitions(Machine machine) {
    if (machine.isTrue(L2_PRIVATE) && !machine.isAtDefault(L2_PARTITION)) {
      throw new BadInputException(
          "l2.partition is %s, but with l2.private no cores share an L2; use l3.partition instead, or set l2.private=false"
              .formatted(machine.text(L2_PARTITION)),
          L2_PARTITION.key(),
          L2_PRIVATE.key());
    }
    checkOnePartitioner(machine, L2_REPLACEMENT, L2_PARTITION);
    checkOnePartitioner(machine, L3_REPLACEMENT, L3_PARTITION);
  }

  /** Returns a bit for each way of a shared cache that each core may fill. */
  static long[] waysByCore(
      Machine machine, Parameter replacement, Parameter partition, Parameter assoc, int cores) {
    if (isUcp(machine, replacement) && cores > machine.get(assoc)) {
      throw new BadInputException(
          "%s = ucp needs a way for each of %s cores, but %s is %s; raise it, or use another policy"
              .formatted(replacement.key(), cores, assoc.key(), machine.text(assoc)),
          replacement.key(),
          assoc.key());
    }
    return new Partition.OfCache(partition.key(), assoc.key(), machine.get(assoc))
        .masks(machine.getLong(partition), cores);
  }

  private static void checkOnePartitioner(
      Machine machine, Parameter replacement, Parameter partition) {
    if (isUcp(machine, replacement) && !machine.isAtDefault(partition)) {
      throw new BadInputException(
          "%s = ucp shares out the ways itself; set %s=none, or use another policy"
              .formatted(replacement.key(), partition.key()),
          replacement.key(),
          partition.key());
    }
  }

  private static boolean isUcp(Machine machine, Parameter replacement) {
    return !machine.namesUserPolicy(replacement) && machine.text(replacement).equals("ucp");
  }
}
