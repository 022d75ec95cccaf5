/** CoreLocal's annotations, and the few classes that woven code links to. */
module dev.corelocal {
  // Only code that logs, and so has the module, reaches the classes that use it.
  requires static java.logging;

  exports dev.corelocal;
  exports dev.corelocal.runtime;
  exports dev.corelocal.runtime.ownership;
  exports dev.corelocal.runtime.ownership.spi;
  exports dev.corelocal.runtime.process;
  exports dev.corelocal.runtime.spi;
}
