import dev.corelocal.*;
import java.lang.reflect.*;
import java.util.*;

/** A configuration loader that lists, sets and reads static fields by reflection. */
public class Reflection {
  @CoreLocal
  static class Options {
    static int ways = 4;
    static long latency = 10;
    private static String policy = "lru";
    @Shared static String version = "1";
  }

  public static void main(String[] args) throws Exception {
    int id = Integer.parseInt(args[0]);
    Options.class.getDeclaredField("ways").setInt(null, id);
    Field latency = Options.class.getDeclaredField("latency");
    latency.setLong(null, latency.getLong(null) + id);
    Options.policy += id;
    for (Field field : Options.class.getDeclaredFields()) {
      System.out.println(field + " = " + field.get(null));
    }
    System.out.println(Options.ways + " " + Options.latency);
    System.out.println(Arrays.toString(Options.class.getDeclaredClasses()));
  }
}
