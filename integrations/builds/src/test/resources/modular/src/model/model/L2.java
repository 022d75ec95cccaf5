package model;

class L2 {
  private int tickets;

  @dev.corelocal.SharedResource
  int take() {
    return ++tickets;
  }
}
