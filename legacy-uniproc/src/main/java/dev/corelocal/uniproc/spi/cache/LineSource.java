package dev.corelocal.uniproc.spi.cache;

/** The level that supplies a line which has missed in an L1, from the nearest. */
public enum LineSource {
  L2,
  L3,
  MEMORY
}
