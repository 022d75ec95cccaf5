package dev.corelocal.uniproc.internal.linux.abi;

import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.spi.memory.Page;

/**
 * Where the first thread's stack ends. The page above it has the code that ends a signal handler.
 */
public final class StackLayout {
  public static final long TOP = AddressSpace.END - Page.BYTES;

  private StackLayout() {}
}
