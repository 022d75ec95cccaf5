package dev.corelocal.runtime;

import org.jspecify.annotations.Nullable;

/**
 * The base of the generated classes that hold one class's core-local fields for one core. An
 * instance belongs to its core's threads.
 *
 * <p>Its fields fill a cache line, since the garbage collector may put the holders of different
 * cores side by side. The weaver pads the other end.
 */
@SuppressWarnings("unused") // The fields only take up room.
public abstract class Holder {
  /** What the name of a class is prefixed with to name its holder. */
  public static final String PREFIX = "corelocal_holders.";

  /** What the name of a class is suffixed with to name its holder. */
  public static final String SUFFIX = "_Locals";

  /** For an enum, a further holder for each constant's instance fields, by ordinal. */
  @Nullable Holder @Nullable [] constants;

  private long pad0;
  private long pad1;
  private long pad2;
  private long pad3;
  private long pad4;
  private long pad5;

  /** Creates a holder whose fields have their default values. */
  protected Holder() {}
}
