module base {
  exports base;
}
