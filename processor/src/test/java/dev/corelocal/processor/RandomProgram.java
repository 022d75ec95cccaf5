package dev.corelocal.processor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A small program, made from a seed, whose output shows when each class is initialised and what
 * each static holds. Every core takes another way through it.
 *
 * <p>All that changes is marked, by class or by field. The rest are constants, which cores share.
 */
final class RandomProgram {
  static final int CORES = 3;

  /** A class or an interface, with the static variables that can be named through it. */
  private record Type(String name, boolean isInterface, String header, List<String> variables) {
    /** Returns whether no other initialiser runs before this one's first statement. */
    boolean isRoot() {
      return isInterface || !header.matches(".* (extends|implements) .*");
    }
  }

  private final Random random;
  private final String packageName;
  private final boolean marksClasses;
  private final List<Type> types = new ArrayList<>();

  /** Whether the initialiser being written keeps to itself, which lets the weaver move it. */
  private boolean isQuiet;

  RandomProgram(int seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    packageName = "seed" + seed;
    marksClasses = random.nextBoolean();
    for (int count = 2 + random.nextInt(6); count > 0; count--) {
      types.add(newType());
    }
  }

  String mainClass() {
    return packageName + ".Main";
  }

  /** Returns the source. Call it once. */
  String source() {
    StringBuilder steps = new StringBuilder();
    for (int step = 0; step < 12; step++) {
      steps.append(
          "    if (id != %d) try { %s } catch (Throwable e) { show(e); }\n"
              .formatted(random.nextInt(CORES), step % 2 == 0 ? print() : statement()));
    }
    return """
    package %s;
    import dev.corelocal.*;
    import java.util.function.*;
    class Main {
      @CoreLocal static int id;
      public static void main(String[] args) {
        id = Integer.parseInt(args[0]);
        int depth = 2;
    %s  }
      static void show(Throwable e) { System.out.println(e.getClass()); }
      static int log(int value) { System.out.println(value); return value; }
      static int failOn(int core) { if (id == core) throw new IllegalStateException(); return 1; }
      static int load(String name) {
        try { Class.forName(name); return 1; } catch (ClassNotFoundException e) { return 0; }
      }
    }
    %s"""
        .formatted(
            packageName,
            steps,
            types.stream().map(this::declaration).collect(Collectors.joining()));
  }

  private Type newType() {
    boolean isInterface = !types.isEmpty() && random.nextInt(4) == 0;
    String simpleName = "T" + types.size();
    String name = random.nextInt(4) == 0 ? "Outer" + simpleName + "." + simpleName : simpleName;
    String header = (isInterface ? "interface " : "class ") + simpleName;
    List<String> variables = new ArrayList<>();
    if (!isInterface) {
      variables.addAll(List.of("hidden", "own" + simpleName));
    }
    if (!isInterface && !types.isEmpty() && random.nextBoolean()) {
      Type superclass = anyClass();
      header += " extends " + superclass.name();
      variables.addAll(superclass.variables());
    }
    List<Type> interfaces = types.stream().filter(Type::isInterface).toList();
    if (!interfaces.isEmpty() && random.nextBoolean()) {
      Type superinterface = pick(interfaces);
      header += (isInterface ? " extends " : " implements ") + superinterface.name();
      variables.addAll(superinterface.variables());
    }
    variables.add("cell" + simpleName + "[0]");
    return new Type(name, isInterface, header, variables);
  }

  private String declaration(Type type) {
    String simpleName = "T" + types.indexOf(type);
    String state = marksClasses ? "static " : "@CoreLocal static ";
    List<String> members = new ArrayList<>();
    isQuiet = random.nextInt(3) == 0;
    members.add(state + "final int[] cell%s = {%s};".formatted(simpleName, initialValue()));
    members.add(state + "final IntUnaryOperator lambda = depth -> %s;".formatted(guarded()));
    members.add("static int call(int depth) { return %s; }".formatted(guarded()));
    if (!type.isInterface()) {
      addClassMembers(members, state, type);
    } else if (random.nextBoolean()) {
      members.add("default void in%s() {}".formatted(simpleName));
    }
    Collections.shuffle(members, random);
    // First, since a cycle could otherwise read it unset, which one copy cannot show to each core.
    members.add(
        0,
        (marksClasses ? "@Shared " : "") + "static final int[] TABLE = {%s};".formatted(number()));
    String mark = marksClasses ? "@CoreLocal " : "";
    String body = " {\n  static final int depth = 1;\n  " + String.join("\n  ", members) + "\n}\n";
    return type.name().contains(".")
        ? mark + "class Outer" + simpleName + " { static " + type.header() + body + "}\n"
        : mark + type.header() + body;
  }

  private void addClassMembers(List<String> members, String state, Type type) {
    String simpleName = "T" + types.indexOf(type);
    members.add(state + "int hidden = %s;".formatted(initialValue()));
    members.add(state + oneOf(() -> "long", () -> "volatile int") + " own" + simpleName + ";");
    // Subclasses call this one. Unlike a JVM, woven code does not let them if the class has failed.
    members.add("%s() { %s; }".formatted(simpleName, load(type)));
    members.add("%s(int depth) { if (depth-- > 0) { %s } }".formatted(simpleName, statement()));
    members.add("int virtual(int depth) { return %s; }".formatted(guarded()));
    for (int count = isQuiet ? 0 : random.nextInt(3); count > 0; count--) {
      members.add("static { %s }".formatted(statement()));
    }
  }

  private String statement() {
    return oneOf(
        this::print,
        () -> "%s = %s;".formatted(variable(), value()),
        () -> "%s += %s;".formatted(variable(), value()),
        () -> variable() + "++;",
        () -> "if (%s %% 2 == 0) { %s } else { %s }".formatted(value(), statement(), statement()),
        () -> "for (int i = 0; i < Main.id; i++) { %s += i + %s; }".formatted(variable(), value()),
        () -> "{ int local = %s; %s; %s -= local; }".formatted(value(), use(), variable()),
        () -> "try { %s } catch (Error e) { Main.show(e); }".formatted(print()),
        () -> "try { %s } finally { %s--; }".formatted(statement(), variable()),
        () -> "synchronized (%s.class) { %s }".formatted(anyClass().name(), statement()),
        () -> use() + ";");
  }

  private String print() {
    return "System.out.println(\"%s \" + %s);".formatted(number(), value());
  }

  private String initialValue() {
    if (isQuiet) {
      return random.nextInt(12) == 0 ? failure() : number();
    }
    return random.nextInt(16) == 0
        ? "Main.failOn(%d)".formatted(random.nextInt(CORES))
        : oneOf(this::number, this::number, this::value, () -> "Main.log(%s)".formatted(number()));
  }

  private String failure() {
    return pick(
        List.of(
            "1 / Math.abs(0)", "(new int[0])[0]", "new int[-1].length", "Integer.parseInt(\"\")"));
  }

  /** Each call passes on a smaller depth, so that cycles of calls end. */
  private String guarded() {
    return "depth-- <= 0 ? %s : %s".formatted(number(), value());
  }

  private String value() {
    return oneOf(
        this::number,
        () -> "Main.id",
        () -> "(int) " + variable(),
        () -> "(int) " + variable(),
        () -> "(int) ++" + variable(),
        () -> "(%s * 31 + %s)".formatted(value(), value()),
        () -> "(Main.id == 1 ? %s : %s)".formatted(value(), value()),
        () -> pick(types.stream().filter(Type::isRoot).toList()).name() + ".TABLE[0]",
        this::use);
  }

  private String use() {
    return oneOf(
        () -> pick(types).name() + ".call(depth)",
        () -> pick(types).name() + ".lambda.applyAsInt(depth)",
        () -> "((IntUnaryOperator) %s::call).applyAsInt(depth)".formatted(pick(types).name()),
        () -> "new %s(depth).virtual(depth)".formatted(anyClass().name()),
        () -> "new %s(Main.log(0)).virtual(depth)".formatted(anyClass().name()),
        () -> "new %s() {}.virtual(depth)".formatted(anyClass().name()),
        () -> load(pick(types)));
  }

  private String load(Type type) {
    return "Main.load(\"%s.%s\")".formatted(packageName, type.name().replace('.', '$'));
  }

  private String variable() {
    Type type = pick(types);
    return type.name() + "." + pick(type.variables());
  }

  private String number() {
    return Integer.toString(1 + random.nextInt(99));
  }

  private Type anyClass() {
    return pick(types.stream().filter(type -> !type.isInterface()).toList());
  }

  @SafeVarargs
  private String oneOf(Supplier<String>... choices) {
    return choices[random.nextInt(choices.length)].get();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
