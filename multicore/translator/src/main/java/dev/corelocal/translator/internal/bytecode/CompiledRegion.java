package dev.corelocal.translator.internal.bytecode;

/** The JVM method of a region. It has no state, so any number of harts may run it at once. */
public abstract class CompiledRegion {
  /** What {@link #run} returns if it has stopped at a {@link Site}. No pc is odd. */
  public static final long STOPPED = 1;

  /**
   * Executes from the region's entry, and returns the address at which it has left. Every register
   * is then in the hart's array.
   *
   * @param executions counts how often each node completes, if the region was compiled to do that
   */
  public abstract long run(RegionContext context, long[] executions);
}
