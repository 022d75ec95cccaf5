import dev.corelocal.*;

/** A constructor that sees its class half initialised, and two classes that need each other. */
public class ReentrantSingleton {
  @CoreLocal
  static class Memory {
    static int before = 1;
    static final Memory INSTANCE = new Memory();
    static int after = 2;
    static int made;

    Memory() {
      made++;
      System.out.println(before + " " + after + " " + (INSTANCE == null));
    }
  }

  @CoreLocal
  static class Ping {
    static int value = Pong.value + 1;
  }

  @CoreLocal
  static class Pong {
    static int value = Ping.value + 10;
  }

  @CoreLocal
  static class Parent {
    static Parent favourite = new Child();
    static int size = 5;
  }

  @CoreLocal
  static class Child extends Parent {
    static int size = Parent.size + 1;
  }

  public static void main(String[] args) {
    boolean even = Integer.parseInt(args[0]) % 2 == 0;
    System.out.println(Memory.made++ + " " + Memory.after++);
    System.out.println(even ? Ping.value + " " + Pong.value : Pong.value + " " + Ping.value);
    System.out.println(even ? Parent.size + " " + Child.size : Child.size + " " + Parent.size);
  }
}
