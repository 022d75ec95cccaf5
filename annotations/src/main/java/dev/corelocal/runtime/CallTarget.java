package dev.corelocal.runtime;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Says which method a virtual call is about to run, by the id that the method gives to {@link
 * Coroutine#enter}. Thread-safe.
 */
public final class CallTarget {
  /** The id of no method. */
  public static final long NONE = 0;

  private static final long FNV_OFFSET = 0xcbf29ce484222325L;
  private static final long FNV_PRIME = 0x100000001b3L;

  /** For the class of a lambda, the id of the method that it passes its calls to. */
  private static final ClassValue<AtomicLong> LAMBDA_BODIES =
      new ClassValue<AtomicLong>() {
        @Override
        protected AtomicLong computeValue(Class<?> type) {
          return new AtomicLong(NONE);
        }
      };

  private static final class Selection {
    final Class<?> receiver;
    final long methodId;

    Selection(Class<?> receiver, long methodId) {
      this.receiver = receiver;
      this.methodId = methodId;
    }
  }

  private final String name;
  private final String descriptor;

  private final ClassValue<Long> byReceiver =
      new ClassValue<Long>() {
        @Override
        protected Long computeValue(Class<?> receiver) {
          return select(receiver);
        }
      };

  /** Set once, since workers that took turns to write it would share its cache line. */
  private @Nullable Selection first;

  /** Creates the target of calls with this name and descriptor. */
  public CallTarget(String name, String descriptor) {
    this.name = name;
    this.descriptor = descriptor;
  }

  /** Links an {@code invokedynamic} that gives one call its own target. */
  public static CallSite bootstrap(
      MethodHandles.Lookup caller, String name, MethodType type, String descriptor) {
    return new ConstantCallSite(
        MethodHandles.constant(CallTarget.class, new CallTarget(name, descriptor)));
  }

  /** Returns the id of a method, given the class that declares it, with dots or slashes. */
  public static long idOf(String className, String name, String descriptor) {
    String text = className.replace('/', '.') + '.' + name + descriptor;
    long hash = FNV_OFFSET;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * FNV_PRIME;
    }
    return hash | 1;
  }

  /** Follows the creation of a lambda, whose body reflection could not tell. */
  public static void declareBody(Object lambda, long methodId) {
    AtomicLong body = LAMBDA_BODIES.get(lambda.getClass());
    if (body.get() == NONE) {
      body.set(methodId);
    }
  }

  /** Returns the id of the method that the call runs on a receiver, or {@link #NONE} if unknown. */
  public long idFor(Object receiver) {
    Selection known = first;
    return known != null && known.receiver == receiver.getClass()
        ? known.methodId
        : lookUp(receiver.getClass());
  }

  private long lookUp(Class<?> receiver) {
    long methodId = byReceiver.get(receiver);
    if (first == null) {
      first = new Selection(receiver, methodId);
    }
    return methodId;
  }

  /** Selects as the JVM does: the class, then its superclasses, then a default method. */
  private long select(Class<?> receiver) {
    try {
      Method method = null;
      for (Class<?> type = receiver; type != null; type = type.getSuperclass()) {
        Method declared = findIn(type.getDeclaredMethods());
        if (method == null) {
          method = declared;
        } else if (declared != null && !overrides(method, declared)) {
          return NONE;
        }
      }
      if (method == null) {
        method = findIn(receiver.getMethods());
      }
      if (method == null) {
        return NONE;
      }
      Class<?> owner = method.getDeclaringClass();
      return owner.isSynthetic()
          ? LAMBDA_BODIES.get(owner).get()
          : idOf(owner.getName(), name, descriptor);
    } catch (LinkageError aSignatureNamesAMissingClass) {
      return NONE;
    }
  }

  /** If it does not, the call's own class decides between the two, and that is not known here. */
  private static boolean overrides(Method method, Method inherited) {
    return (inherited.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        || method.getDeclaringClass().getPackage() == inherited.getDeclaringClass().getPackage();
  }

  private @Nullable Method findIn(Method[] methods) {
    for (Method method : methods) {
      if (method.getName().equals(name)
          && (method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE | Modifier.ABSTRACT)) == 0
          && MethodType.methodType(method.getReturnType(), method.getParameterTypes())
              .toMethodDescriptorString()
              .equals(descriptor)) {
        return method;
      }
    }
    return null;
  }
}
