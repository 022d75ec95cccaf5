module model {
  requires dev.corelocal;

  exports model to driver;
  opens model to driver;
}
