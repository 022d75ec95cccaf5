package core;

public class Tickets {
  public static int taken;
}
