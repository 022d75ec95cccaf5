package dev.corelocal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a program that reaches the gate and the clock through stacks of random shapes, with values
 * of every type live in them. All that it computes ends up in its log.
 */
final class RandomStacks {
  private static final int METHODS = 7;

  /** In these, {@code E} stands for an expression, {@code F} for a later method. */
  private static final List<String> RESUMABLE_EXPRESSIONS =
      List.of(
          "(E * 31 + E)",
          "(long) (w * 3 + E)",
          "(long) (v + (float) (E & 255))",
          "(n + (int) E)",
          "(flag ? E : c + E)",
          "(cells[(int) E & 3] += E)",
          "(text + n + E).hashCode()",
          "pick(null, cells, E)",
          "new Pair(p, E).sum()",
          "new Pair(flag ? E : 1, new Pair(E, n > 3 ? 2 : E).sum()).sum()",
          "new Pair(n, switch ((int) E & 1) { case 0 -> E; default -> p; }).sum()",
          "F(E, depth)",
          "F(E, depth)",
          "(depth > 0 ? SELF(E, depth - 1) : 7)",
          "UNITS[(int) p & 3].work(E)",
          "((Stage) UNITS[(int) p & 3]).twice(E)",
          "((LongUnaryOperator) q -> F(q, 1)).applyAsLong(E)",
          "((LongUnaryOperator) Bus::access).applyAsLong(E)",
          "((LongUnaryOperator) UNITS[n & 3]::work).applyAsLong(E)",
          "(long) ((BiFunction<Unit, Long, Long>) Unit::work).apply(UNITS[n & 3], (long) E)",
          "((LongSupplier) Main::narrow).getAsLong()",
          "overloaded((int) E) + overloaded((float) n) + overloaded((double) n) + overloaded(text)",
          "trace()");

  private static final List<String> PINNED_EXPRESSIONS =
      List.of(
          "new Probe(E).answer",
          "locked(E)",
          "Late.VALUE",
          "reflect(E)",
          "LongStream.of(p, E).map(Bus::access).sum()",
          "((LongSupplier) Main::boxed).getAsLong()",
          "new Wrapper(UNITS[1]).work(E)",
          "LongUnaryOperator.identity().andThen(Bus::access).applyAsLong(E)");

  /** In these, {@code S} stands for a statement, and {@code #} for a fresh number. */
  private static final List<String> RESUMABLE_STATEMENTS =
      List.of(
          "p += E;",
          "n ^= (int) E;",
          "v += E & 15;",
          "w -= (E & 255) / 7.0;",
          "{ c = (char) E; flag = !flag; }",
          "text = \"t\" + (E & 7);",
          "{ long t# = E & 3; Bus.cycle += t#; }",
          "Bus.cycle += (p & 31) == 0 ? 3000 : 1;",
          "if ((E & 1) == 0) { S } else { S }",
          "for (int i# = 0; i# < 3; i#++) { S if ((p & 7) == i#) continue; S p += i#; }",
          "l#: for (long i# = 0; i# < 2; i#++) { int j# = 0; do { S if (n % 5 == 0) break l#; } while (++j# < 2); S }",
          "try { S if ((E & 3) == 0) throw new Stall(p); S } catch (Stall e#) { n += (int) e#.value; S }",
          "try { S } finally { S }",
          "if ((p & 15) == 1) throw new Stall(E);",
          "switch ((int) E & 3) { case 0: S case 1: S break; default: S }",
          "{ Object o# = null; S p += o# == null ? 1 : 2; }",
          "{ SCRATCH.set(SCRATCH.get() + E); S p ^= SCRATCH.get(); }",
          "{ OWN_LOCK.lock(); try { S p += OWN_LOCK.getHoldCount(); } finally { OWN_LOCK.unlock(); } }");

  private static final List<String> PINNED_STATEMENTS =
      List.of(
          "synchronized (cells) { S }",
          "{ Lock k# = new ReentrantLock(); k#.lock(); try { S } finally { k#.unlock(); } }");

  private static final String FRAME =
      """
      package PACKAGE;

      import dev.corelocal.*;
      import java.util.concurrent.locks.*;
      import java.util.function.*;
      import java.util.stream.*;

      public class Main {
        @CoreLocal public static final StringBuilder log = new StringBuilder();
        @CoreLocal public static java.util.Iterator<Long> replay;
        @CoreLocal static int fuel;
        @CoreLocal static final ReentrantLock OWN_LOCK = new ReentrantLock();
        static final ThreadLocal<Long> SCRATCH = ThreadLocal.withInitial(() -> 5L);
        static final Unit[] UNITS = {new Unit(), new Fast(), new Slow(), new Slow() {}};

        static class Bus {
          @CoreClock static long cycle;
          @Shared static long tickets;

          @SharedResource
          static long access(long value) {
            long ticket = replay == null ? tickets++ : replay.next();
            log.append("access ").append(cycle).append(' ').append(ticket).append('\\n');
            if (value % 16 == 0) cycle += 2000;
            return value * 7 + ticket;
          }
        }

        interface Stage {
          long work(long value);
          default long twice(long value) { return work(work(value)); }
        }
        static class Unit implements Stage { public long work(long value) { return value + 1; } }
        static class Fast extends Unit { public long work(long value) { return Bus.access(value); } }
        static class Slow extends Fast {
          public long work(long value) { Bus.cycle++; return value - super.work(value); }
        }
        static class Wrapper extends Fast {
          final Unit inner;
          Wrapper(Unit inner) { this.inner = inner; }
          public synchronized long work(long value) { return inner.work(super.work(value)) + 3; }
        }
        static class Pair {
          final long a, b;
          Pair(long a, long b) { this.a = a; this.b = b; }
          long sum() { return 3 * a + b; }
        }
        static class Probe { final long answer; Probe(long value) { answer = Bus.access(value); } }
        static class Late { @CoreLocal static final long VALUE = Bus.access(fuel); }
        static class Stall extends RuntimeException {
          final long value;
          Stall(long value) { this.value = value; }
        }

        static long pick(Object none, long[] cells, long value) {
          return none == null ? cells[1] + value : 0;
        }
        static int narrow() { return (int) Bus.access(1); }
        static Long boxed() { return Bus.access(2); }
        static byte overloaded(int value) { return (byte) Bus.access(value); }
        static char overloaded(float value) { return (char) (value + Bus.access(3)); }
        static long overloaded(double value) { return (long) (half(value) + odd(4)); }
        static int overloaded(String value) { return isOdd(5) ? name(value).length() : 0; }
        static double half(double value) { return value / 2 + Bus.access(6); }
        static float odd(long value) { return Bus.access(value) % 64 / 4f; }
        static boolean isOdd(long value) { return (Bus.access(value) & 1) == 1; }
        static String name(String value) { return value + Bus.access(7); }
        static long locked(long value) { synchronized (log) { return Bus.access(value); } }
        static long reflect(long value) {
          try {
            return (Long) Bus.class.getDeclaredMethod("access", long.class).invoke(null, value);
          } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
          }
        }
        static long trace() {
          long hash = Bus.access(8);
          for (StackTraceElement frame : new Throwable().getStackTrace()) {
            if (frame.getClassName().startsWith("PACKAGE.")) {
              hash = hash * 31 + frame.getMethodName().hashCode() + frame.getLineNumber();
            }
          }
          return hash;
        }

        public static void main(String[] args) {
          long state = Long.parseLong(args[0]);
          for (int round = 0; round < 25; round++) {
            Bus.cycle++;
            fuel = 12;
            try {
              state = m0(state + Bus.access(round), 2);
            } catch (Stall e) {
              state += e.value + e.getStackTrace()[0].getLineNumber();
            }
            log.append("state ").append(state).append('\\n');
          }
          if (replay == null) System.out.print(log);
        }
      METHODS
      }
      """;

  private static final String METHOD =
      """
        static long SELF(long p, int depth) {
          if (fuel-- < 0) return p;
          int n = (int) p; float v = n % 9; double w = p % 11; char c = 'c'; boolean flag = p > 0;
          String text = "t"; long[] cells = {p, 1, 2, 3};
          S
          S
          S
          return p + n + (long) v + (long) w + c + (flag ? 1 : 0) + text.hashCode() + cells[n & 3];
        }
      """;

  private static final Pattern HOLE = Pattern.compile("\\b(E|S|F|SELF)\\b");

  private final Random random;
  private final List<String> expressions = new ArrayList<>(RESUMABLE_EXPRESSIONS);
  private final List<String> statements = new ArrayList<>(RESUMABLE_STATEMENTS);
  private int names;
  private int method;

  private RandomStacks(int seed, boolean pins) {
    random = new Random(seed);
    if (pins) {
      expressions.addAll(PINNED_EXPRESSIONS);
      statements.addAll(PINNED_STATEMENTS);
    }
  }

  /** Returns the class {@code pSEED.Main}. Unless it {@code pins}, it can always be suspended. */
  static String source(int seed, boolean pins) {
    RandomStacks stacks = new RandomStacks(seed, pins);
    StringBuilder methods = new StringBuilder();
    for (; stacks.method < METHODS; stacks.method++) {
      methods.append(stacks.fill(METHOD, 4));
    }
    return FRAME.replace("PACKAGE", "p" + seed).replace("METHODS", methods);
  }

  private String fill(String template, int depth) {
    return HOLE.matcher(template.replace("#", Integer.toString(names++)))
        .replaceAll(hole -> Matcher.quoteReplacement(expand(hole.group(), depth - 1)));
  }

  private String expand(String hole, int depth) {
    return switch (hole) {
      case "SELF" -> "m" + method;
      case "F" -> method == METHODS - 1 ? "Math.max" : "m" + random.nextInt(method + 1, METHODS);
      case "S" -> depth <= 0 ? "p++;" : fill(any(statements), depth) + "\n";
      default ->
          depth <= 0
              ? any(List.of("p", "Bus.access(n)"))
              : "(" + fill(any(expressions), depth) + ")";
    };
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
