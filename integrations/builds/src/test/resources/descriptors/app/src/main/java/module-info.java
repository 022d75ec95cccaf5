module app {
  requires core;
  requires corelocal.engine;
}
