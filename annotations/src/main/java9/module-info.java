/** CoreLocal's annotations, and the few classes that woven code links to. */
module dev.corelocal {
  exports dev.corelocal;
  exports dev.corelocal.runtime;
  exports dev.corelocal.runtime.ownership;
  exports dev.corelocal.runtime.spi;
}
