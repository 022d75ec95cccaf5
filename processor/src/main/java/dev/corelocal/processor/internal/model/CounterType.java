package dev.corelocal.processor.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.signature.SignatureReader;
import org.objectweb.asm.signature.SignatureVisitor;

/** A field's generic type, as far as it decides whether the field can be a counter. */
public final class CounterType extends SignatureVisitor {
  private static final Pattern COUNT =
      Pattern.compile(
          "\\.[SIJ]|java/lang/(Short|Integer|Long)"
              + "|java/util/concurrent/atomic/(Atomic(Integer|Long)(Array)?|LongAdder)");
  private static final Pattern LIST = Pattern.compile("java/util/[\\w/]*(List|Vector)");
  private static final Pattern MAP = Pattern.compile("java/util/[\\w/]*(Map|Hashtable)");
  private static final Set<String> KEYS =
      Set.of("java/lang/String", "java/lang/Integer", "java/lang/Long");

  /** A class, or a dot and the letter of a primitive; also for an array of it. May be empty. */
  private String name = "";

  private final List<CounterType> arguments = new ArrayList<>();

  private CounterType() {
    super(Opcodes.ASM9);
  }

  /** Reads a field's signature, or its descriptor. */
  public static CounterType of(String signature) {
    CounterType type = new CounterType();
    new SignatureReader(signature).acceptType(type);
    return type;
  }

  /** Returns whether it is an integer that can count, or an array of those. */
  public boolean isCount() {
    return COUNT.matcher(name).matches();
  }

  /** Returns whether it leads to counts, given which classes can have counters. */
  public boolean leadsToCounts(Program program, Predicate<ClassFile> hasCounters) {
    // The type of a raw collection's elements shows only when it is read.
    if (LIST.matcher(name).matches()) {
      return arguments.isEmpty() || arguments.get(0).leadsToCounts(program, hasCounters);
    }
    if (MAP.matcher(name).matches()) {
      return arguments.isEmpty()
          || (arguments.get(0).isKey(program)
              && arguments.get(arguments.size() - 1).leadsToCounts(program, hasCounters));
    }
    if (isCount()) {
      return true;
    }
    ClassFile type = program.find(name);
    return type != null && hasCounters.test(type);
  }

  private boolean isKey(Program program) {
    ClassFile type = program.find(name);
    return KEYS.contains(name) || (type != null && type.is(Opcodes.ACC_ENUM));
  }

  @Override
  public void visitBaseType(char descriptor) {
    name = "." + descriptor;
  }

  @Override
  public void visitClassType(String className) {
    name = className;
  }

  @Override
  public void visitInnerClassType(String innerName) {
    name += "$" + innerName;
  }

  @Override
  public void visitTypeArgument() {
    arguments.add(new CounterType());
  }

  @Override
  public SignatureVisitor visitTypeArgument(char wildcard) {
    CounterType argument = new CounterType();
    arguments.add(argument);
    return argument;
  }
}
