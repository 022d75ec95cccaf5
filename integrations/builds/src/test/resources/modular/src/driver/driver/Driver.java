package driver;

import java.lang.reflect.Field;
import model.Port;
import model.State;

public class Driver {
  static String run(int step) throws ReflectiveOperationException {
    Port port = new Port();
    StringBuilder log = new StringBuilder("tickets");
    for (int left = 3; left > 0; left--) {
      State.tick(step);
      State.hits += step;
      log.append(' ').append(port.take());
    }
    Field cycle = State.class.getDeclaredField("cycle");
    cycle.setAccessible(true);
    return log + ", hits " + State.hits + ", cycle " + cycle.getLong(null);
  }

  public static void main(String[] args) throws ReflectiveOperationException {
    System.out.println(run(Integer.parseInt(args[0])));
  }
}
