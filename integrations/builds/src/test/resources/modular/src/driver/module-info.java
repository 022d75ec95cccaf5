module driver {
  requires model;
  requires corelocal.engine;
}
