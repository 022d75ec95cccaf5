package dev.corelocal.uniproc.spi.config;

import dev.corelocal.BadInputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * The values of {@code l2.partition} and {@code l3.partition}. A list of ways per core is held as a
 * bit for each way that is the last of a share, so 2,1,3 is 0b100110.
 */
record Partition() implements Domain {
  static final long NONE = 0;

  /** Also what 64 shares of one way come to, which are equal. */
  private static final long EQUAL = -1;

  @Override
  public long parse(String key, String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (word.equals("none") || word.equals("equal")) {
      return word.equals("none") ? NONE : EQUAL;
    }
    long lastWays = 0;
    int total = 0;
    for (String share : word.split(",", -1)) {
      if (!share.strip().matches("[1-9]\\d{0,5}")) {
        throw new BadInputException(
            "%s must be %s, not '%s'; each core needs a way".formatted(key, describe(), text), key);
      }
      total += Integer.parseInt(share.strip());
      if (total > Long.SIZE) {
        throw new BadInputException(
            "%s gives out more ways than an %s can have, which is 64; lower the shares"
                .formatted(key, key.substring(0, key.indexOf('.')).toUpperCase(Locale.ROOT)),
            key);
      }
      lastWays |= 1L << (total - 1);
    }
    return lastWays;
  }

  @Override
  public String format(long value) {
    if (value == NONE || value == EQUAL) {
      return value == NONE ? "none" : "equal";
    }
    StringJoiner text = new StringJoiner(",");
    Arrays.stream(listed(value)).forEach(share -> text.add(Integer.toString(share)));
    return text.toString();
  }

  @Override
  public String describe() {
    return "none, equal, or ways per core such as 8,4,4";
  }

  /** The partition of a cache with so many ways, and the two keys that errors name. */
  record OfCache(String key, String assocKey, int ways) {
    /** Returns a bit for each way that each core may fill. */
    long[] masks(long value, int cores) {
      long[] masks = new long[cores];
      if (value == NONE) {
        Arrays.fill(masks, lowest(ways));
        return masks;
      }
      int[] shares = value == EQUAL ? equalShares(cores) : listed(value);
      if (shares.length != cores) {
        throw misfit(
            "lists %s shares, but the chip's cores number %s; list one for each, or use equal"
                .formatted(shares.length, cores));
      }
      int first = 0;
      for (int core = 0; core < cores; core++) {
        masks[core] = lowest(shares[core]) << first;
        first += shares[core];
      }
      if (first > ways) {
        throw misfit(
            "gives out %s ways, but %s is %s; lower the shares, or raise %s"
                .formatted(first, assocKey, ways, assocKey));
      }
      return masks;
    }

    private int[] equalShares(int cores) {
      if (cores > ways) {
        throw misfit(
            "needs a way for each of %s cores, but %s is %s; raise it, or use none"
                .formatted(cores, assocKey, ways));
      }
      int[] shares = new int[cores];
      Arrays.setAll(shares, core -> ways / cores + (core < ways % cores ? 1 : 0));
      return shares;
    }

    private BadInputException misfit(String why) {
      return new BadInputException(key + " " + why, key, assocKey);
    }
  }

  private static int[] listed(long lastWays) {
    int[] shares = new int[Long.bitCount(lastWays)];
    long rest = lastWays;
    for (int core = 0; core < shares.length; core++) {
      shares[core] = Long.numberOfTrailingZeros(rest) + 1;
      rest >>>= shares[core];
    }
    return shares;
  }

  private static long lowest(int ways) {
    return -1L >>> (Long.SIZE - ways);
  }
}
