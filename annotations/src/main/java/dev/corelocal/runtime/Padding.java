package dev.corelocal.runtime;

/**
 * Keeps a subclass's fields off the cache lines of the object before it on the heap, which another
 * CPU may be writing.
 */
abstract class Padding {
  // The int fills the gap after the object header, where a subclass's field would otherwise go.
  int p;
  long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13;
}
