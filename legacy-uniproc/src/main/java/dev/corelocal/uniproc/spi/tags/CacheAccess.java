package dev.corelocal.uniproc.spi.tags;

import dev.corelocal.uniproc.policy.Access;

/** An access, as the policies see it. */
public record CacheAccess(Access.Kind kind, int core, long line, long pc) implements Access {
  /** The bits of a physical address below those that tell one program's from another's. */
  public static final int ADDRESS_SPACE_BITS = 48;
}
