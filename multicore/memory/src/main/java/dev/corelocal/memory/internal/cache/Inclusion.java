package dev.corelocal.memory.internal.cache;

/** How a cache's lines relate to those of the caches above it. */
public enum Inclusion {
  /** It keeps what it has fetched for them, and evicts regardless of them. */
  NON_INCLUSIVE,

  /** It holds all that they hold, so its evictions take lines from them. */
  INCLUSIVE,

  /** It holds their victims, and gives a line up when they read it. */
  EXCLUSIVE
}
