package dev.corelocal.runtime.ownership.spi;

import dev.corelocal.runtime.CallTarget;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One call of a callback, on its way to the core that owns the object. Immutable. */
public final class Callback {
  /** A method that is marked as a callback. */
  private static final class Target {
    final String name;
    final long methodId;

    /** Takes the receiver and the arguments in one array. */
    final MethodHandle handle;

    Target(Lookup lookup, String method) {
      Class<?> owner = lookup.lookupClass();
      String simpleName = method.substring(0, method.indexOf('('));
      String descriptor = method.substring(simpleName.length());
      MethodType type = MethodType.fromMethodDescriptorString(descriptor, owner.getClassLoader());
      name = owner.getName() + "." + simpleName;
      methodId = CallTarget.idOf(owner.getName(), simpleName, descriptor);
      try {
        handle =
            lookup
                .findSpecial(owner, simpleName, type, owner)
                .asFixedArity()
                .asSpreader(Object[].class, 1 + type.parameterCount());
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("cannot call " + name, e);
      }
    }
  }

  private static final ClassValue<Map<String, Target>> TARGETS =
      new ClassValue<Map<String, Target>>() {
        @Override
        protected Map<String, Target> computeValue(Class<?> owner) {
          return new ConcurrentHashMap<>();
        }
      };

  private final Target target;
  private final @Nullable Object[] operands;

  private Callback(Target target, @Nullable Object[] operands) {
    this.target = target;
    this.operands = operands;
  }

  /**
   * Returns a call.
   *
   * @param method its name and descriptor, in the class that made the lookup
   * @param operands the receiver, and then the arguments
   */
  public static Callback of(Lookup lookup, String method, @Nullable Object[] operands) {
    Map<String, Target> targets = TARGETS.get(lookup.lookupClass());
    Target target = targets.get(method);
    if (target == null) {
      target = targets.computeIfAbsent(method, key -> new Target(lookup, key));
    }
    return new Callback(target, operands);
  }

  /** Returns the {@linkplain CallTarget#idOf id} of the method. */
  public long methodId() {
    return target.methodId;
  }

  /** Runs the method, and throws what it throws. */
  public void run() throws Throwable {
    target.handle.invokeExact(operands);
  }

  @Override
  public String toString() {
    return target.name;
  }
}
