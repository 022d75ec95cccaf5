package dev.corelocal.uniproc.spi.tags;

/**
 * The bits of a line's number that choose among a cache's slices, and so are of no use within one.
 *
 * @param lowest the position of the first
 */
public record SliceBits(int lowest, int count) {
  /** Those of a cache in one piece. */
  public static final SliceBits NONE = new SliceBits(0, 0);

  /** Returns a line's number within its slice. */
  public long removeFrom(long line) {
    long below = (1L << lowest) - 1;
    return (line >>> count & ~below) | (line & below);
  }
}
