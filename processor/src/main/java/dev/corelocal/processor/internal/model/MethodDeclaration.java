package dev.corelocal.processor.internal.model;

import dev.corelocal.processor.spi.report.Tag;
import java.util.Optional;
import java.util.OptionalInt;
import org.objectweb.asm.Opcodes;

/**
 * What decides whether a method can have its marks, whether it was read from source or from a class
 * file.
 *
 * @param access flags as in a class file
 * @param callbackLatency is present if the method is marked as a callback
 */
public record MethodDeclaration(
    String name,
    int access,
    boolean returnsValue,
    boolean isInInterface,
    Gate gate,
    boolean isFactory,
    OptionalInt callbackLatency) {

  /** Which calls of a method a shared resource's mark orders. */
  public enum Gate {
    NONE,
    SHARED_OBJECTS,
    ALL
  }

  /** Returns the message for a mark that cannot apply to this method. */
  public Optional<String> misuse() {
    return misuseAsResource().or(this::misuseAsFactory).or(this::misuseAsCallback);
  }

  private Optional<String> misuseAsResource() {
    if (gate == Gate.NONE) {
      return Optional.empty();
    }
    if (is(Opcodes.ACC_NATIVE)) {
      return message(
          Tag.RESOURCE,
          "is native, so it has no code to weave. Put @SharedResource on a method that calls it.");
    }
    if (isInInterface && (is(Opcodes.ACC_ABSTRACT) || gate == Gate.SHARED_OBJECTS)) {
      return message(
          Tag.RESOURCE,
          "is an interface's %smethod, which a lambda could implement unordered. Put @SharedResource on the classes that implement it."
              .formatted(is(Opcodes.ACC_ABSTRACT) ? "abstract " : ""));
    }
    return gate == Gate.SHARED_OBJECTS && !hasReceiver()
        ? message(Tag.RESOURCE, "is called on no object. Remove sharedObjectsOnly.")
        : Optional.empty();
  }

  private Optional<String> misuseAsFactory() {
    return isFactory && (hasReceiver() || is(Opcodes.ACC_NATIVE))
        ? message(
            Tag.FACTORY,
            "is not a static method with code. Put @Shared on a static method that builds the object, or on its constructor.")
        : Optional.empty();
  }

  private Optional<String> misuseAsCallback() {
    if (callbackLatency.isEmpty()) {
      return Optional.empty();
    }
    if (!hasReceiver() || is(Opcodes.ACC_NATIVE)) {
      return message(
          Tag.CALLBACK,
          "is not an instance method with code, so no core owns it. Put @CoreCallback on a method of an object that each core builds.");
    }
    if (isInInterface) {
      return message(
          Tag.CALLBACK,
          "is an interface's method, which a lambda could implement with no owner. Put @CoreCallback on the methods that implement it.");
    }
    if (returnsValue) {
      return message(
          Tag.CALLBACK,
          "returns a value, which its caller cannot wait for. Put @CoreCallback on a void method.");
    }
    return callbackLatency.getAsInt() < 1
        ? message(
            Tag.CALLBACK,
            "has a latency of %s, and nothing can reach another core in no time. Give it at least 1."
                .formatted(callbackLatency.getAsInt()))
        : Optional.empty();
  }

  private boolean hasReceiver() {
    return !is(Opcodes.ACC_STATIC) && !name.equals("<init>");
  }

  private Optional<String> message(Tag tag, String text) {
    return Optional.of(tag.format("%s %s", name, text));
  }

  private boolean is(int flags) {
    return (access & flags) != 0;
  }
}
