package dev.corelocal.processor.internal.crossing;

/**
 * Whose an object may be, as the code inside a shared resource sees it. A new object is nobody's.
 */
enum Whose {
  /** It came from the calling core: as an argument, or from a core-local static. */
  CALLER,
  /** It is part of the resource, or of another shared static. */
  CHIP,
  /** Some core gave it to a resource earlier, so it may be another core's than the caller's. */
  ANY_CORE
}
