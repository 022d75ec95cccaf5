/** Runs woven simulators as the cores of one chip. The {@code spi} packages may change. */
module corelocal.engine {
  requires transitive dev.corelocal;
  requires java.management;

  exports dev.corelocal.engine;
  exports dev.corelocal.engine.plugin;
  exports dev.corelocal.engine.spi;
  exports dev.corelocal.engine.spi.interference;
  exports dev.corelocal.engine.spi.plugins;
  exports dev.corelocal.engine.spi.text;
}
