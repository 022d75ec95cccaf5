package dev.corelocal.processor.internal.model;

import dev.corelocal.processor.internal.model.MethodDeclaration.Gate;
import dev.corelocal.processor.spi.marks.Mark;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** A method, with its marks and its original code. */
public final class Method extends ClassMember {
  private final Gate markedGate;
  private final OptionalInt markedLatency;
  private final boolean isFactory;
  private @Nullable MethodNode code;
  private @Nullable MethodBody body;

  Method(ClassFile owner, MethodNode header) {
    super(owner, header.access, header.name, header.desc);
    markedGate = MarkAnnotations.gateIn(header.invisibleAnnotations);
    markedLatency = MarkAnnotations.callbackLatencyIn(header.invisibleAnnotations);
    isFactory = MarkAnnotations.find(header.invisibleAnnotations, Mark.SHARED).isPresent();
  }

  /** Returns whether the method is neither abstract nor native. */
  public boolean hasCode() {
    return !is(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE);
  }

  /** Returns whether a subclass's method can stand in for this one. */
  public boolean isVirtual() {
    return !is(Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE) && !name().equals("<init>");
  }

  /** Returns the original code, which the caller must not change. */
  public MethodNode code() {
    if (code == null) {
      code = owner().parseMethod(name(), descriptor(), access);
    }
    return code;
  }

  /** Returns what the analyses know of the original code. */
  public MethodBody body() {
    if (body == null) {
      body = new MethodBody(this, code());
    }
    return body;
  }

  /** As {@link #body}, for a copy of the code that may have been changed. */
  public MethodBody bodyOf(MethodNode copy) {
    return new MethodBody(this, copy);
  }

  /** Returns the method's flags and marks, those that it inherits included. */
  public MethodDeclaration declaration() {
    return new MethodDeclaration(
        name(),
        access,
        !descriptor().endsWith(")V"),
        owner().is(Opcodes.ACC_INTERFACE),
        gate(),
        isFactory,
        callbackLatency());
  }

  /** Returns whether the method is a shared factory, or a constructor that stands for one. */
  public boolean isFactory() {
    return isFactory;
  }

  /** Returns whether cores may have to enter the method in order, as they do a shared factory. */
  public boolean isResource() {
    return isFactory || gate() != Gate.NONE;
  }

  /**
   * Returns which calls are those of a shared resource: by its mark, its class's, or inheritance.
   */
  public Gate gate() {
    if (markedGate != Gate.NONE) {
      return markedGate;
    }
    Method marked = overridden(method -> method.markedGate != Gate.NONE);
    Gate inherited = marked == null ? Gate.NONE : marked.markedGate;
    Gate ofClass = is(Opcodes.ACC_PRIVATE) ? Gate.NONE : gateOfClass();
    return inherited.compareTo(ofClass) > 0 ? inherited : ofClass;
  }

  /** Returns what the mark of the method's class would order, if other classes could call it. */
  public Gate gateOfClass() {
    Gate gate = owner().gate();
    boolean hasReceiver = !is(Opcodes.ACC_STATIC) && !name().equals("<init>");
    return name().equals("<clinit>") || (gate == Gate.SHARED_OBJECTS && !hasReceiver)
        ? Gate.NONE
        : gate;
  }

  /** Returns the latency, if the method is a callback by its mark or by inheritance. */
  public OptionalInt callbackLatency() {
    Method marked =
        markedLatency.isPresent() ? this : overridden(method -> method.markedLatency.isPresent());
    return marked == null ? OptionalInt.empty() : marked.markedLatency;
  }

  /** Returns the nearest method of a superclass that this one overrides, and that passes a test. */
  private @Nullable Method overridden(Predicate<Method> test) {
    if (isVirtual()) {
      for (ClassFile type = owner().superclass(); type != null; type = type.superclass()) {
        Method overridden = type.method(name(), descriptor());
        if (overridden != null && overridden.isVirtual() && test.test(overridden)) {
          return overridden;
        }
      }
    }
    return null;
  }
}
