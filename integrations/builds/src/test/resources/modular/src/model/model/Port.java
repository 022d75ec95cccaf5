package model;

/** Its factory leaves the L2 in a private field, where the first core's has to replace it. */
public class Port {
  private L2 l2;

  public Port() {
    buildL2(this);
  }

  @dev.corelocal.Shared
  private static L2 buildL2(Port port) {
    port.l2 = new L2();
    return port.l2;
  }

  public int take() {
    return l2.take();
  }
}
