package dev.corelocal.engine.spi;

import dev.corelocal.engine.Routine;
import dev.corelocal.engine.internal.program.CoreProgram;
import dev.corelocal.engine.internal.program.EntryPoint;
import dev.corelocal.engine.internal.program.MainEntryPoint;
import dev.corelocal.engine.internal.scheduling.ResumableFrames;
import dev.corelocal.runtime.CallTarget;
import dev.corelocal.runtime.Hooks;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One core's call of a simulator's {@code main}, as a JVM of its own would make it.
 *
 * @param type the main class, which declares or inherits the method
 * @param main is static or not, and takes the arguments or nothing
 * @param isStepped whether the core rests only where it calls {@link StepBoundary#reach}
 * @param maySuspend false if the classes were changed after weaving in a way that needs a thread
 */
public record MainCall(
    Class<?> type, Method main, List<String> arguments, boolean isStepped, boolean maySuspend)
    implements Routine, CoreProgram.Source {

  @Override
  public CoreProgram program() {
    CoreProgram.Kind kind = isStepped ? CoreProgram.Kind.STEPPED_PROCESS : CoreProgram.Kind.PROCESS;
    try {
      MainEntryPoint entry = new MainEntryPoint(handle(), methodId());
      MethodHandle preparation = preparation();
      EntryPoint start = preparation == null ? null : entry.preparedBy(preparation);
      return new CoreProgram(kind, start, entry, null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot call " + main, e);
    }
  }

  private long methodId() {
    Class<?> owner = main.getDeclaringClass();
    boolean suspends =
        maySuspend && ResumableFrames.has(owner, "main") && !ResumableFrames.isUnderCoverage(owner);
    String descriptor =
        MethodType.methodType(void.class, main.getParameterTypes()).toMethodDescriptorString();
    return suspends ? CallTarget.idOf(owner.getName(), "main", descriptor) : CallTarget.NONE;
  }

  private MethodHandle handle() throws IllegalAccessException {
    MethodHandle handle = MethodHandles.lookup().unreflect(main).asFixedArity();
    return MethodHandles.insertArguments(
        isStatic() ? MethodHandles.dropArguments(handle, 0, Object.class) : handle, 1, operands());
  }

  /** A JVM constructs the main class, or initialises it even if it only inherits the method. */
  private @Nullable MethodHandle preparation() throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    if (!isStatic()) {
      return lookup.unreflectConstructor(constructor());
    }
    return main.getDeclaringClass() == type
        ? null
        : lookup.unreflect(Hooks.class.getMethod("initializeAll", Class.class)).bindTo(type);
  }

  @Override
  public void run() throws ReflectiveOperationException {
    main.invoke(isStatic() ? null : constructor().newInstance(), operands());
  }

  private boolean isStatic() {
    return Modifier.isStatic(main.getModifiers());
  }

  private Constructor<?> constructor() throws NoSuchMethodException {
    Constructor<?> constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor;
  }

  private Object[] operands() {
    return main.getParameterCount() == 0
        ? new Object[0]
        : new Object[] {arguments.toArray(String[]::new)};
  }
}
