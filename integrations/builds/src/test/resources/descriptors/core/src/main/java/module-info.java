module core {
  requires base;
  requires static dev.corelocal;

  exports core;
}
