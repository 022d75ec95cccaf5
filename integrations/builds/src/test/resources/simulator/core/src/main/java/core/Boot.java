package core;

import base.Registry;
import dev.corelocal.CoreLocal;

public class Boot {
  @CoreLocal public static int ways = 1;

  public static void init() {}

  public static void register() {
    Registry.add();
  }

  public static int registered() {
    return Registry.size();
  }
}
