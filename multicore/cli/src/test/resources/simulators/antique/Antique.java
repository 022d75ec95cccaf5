package antique;

import java.util.Vector;

/** Written in the language of Java 1.1. Takes a number of steps. */
public class Antique {
  static long cycle;
  static int unwound;
  static final int[] counts = new int[3];

  interface Journal {
    Vector LINES = cycle > 0 ? new Vector() : new java.util.Stack();
  }

  static class Plugin {
    static {
      System.out.println("plugin at " + cycle);
    }
  }

  static class Bus {
    static int tickets;

    static int take() {
      try {
        return tickets;
      } finally {
        tickets++;
      }
    }
  }

  static {
    try {
      counts[0] = 7;
    } finally {
      counts[1] = Antique.class.getName().length();
    }
  }

  static synchronized void step() {
    try {
      counts[(int) (cycle % 3)] += 6 / (int) (cycle % 4);
    } catch (ArithmeticException e) {
      Journal.LINES.addElement(Plugin.class.getName() + int[].class.getName());
    } finally {
      unwound++;
    }
  }

  public static void main(String[] args) {
    for (cycle = 1; cycle <= Integer.parseInt(args[0]); cycle++) {
      synchronized (Antique.class) {
        step();
        System.err.println(Bus.take());
      }
    }
    System.out.println(counts[0] + " " + counts[1] + " " + unwound + " " + Journal.LINES);
    System.exit(0);
  }
}
