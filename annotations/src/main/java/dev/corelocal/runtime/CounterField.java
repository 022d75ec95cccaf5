package dev.corelocal.runtime;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A field that is marked as a counter. Thread-safe.
 *
 * <p>A woven class declares its counters as the last act of its real {@code <clinit>}. So reading
 * one never initialises a class, and the class's own lookup reaches private fields in any module.
 */
public final class CounterField {
  /** Where a field's value is kept. */
  public enum Home {
    HOLDER,
    CLASS,
    INSTANCE
  }

  private static final ClassValue<List<CounterField>> BY_OWNER =
      new ClassValue<List<CounterField>>() {
        @Override
        protected List<CounterField> computeValue(Class<?> owner) {
          return new CopyOnWriteArrayList<>();
        }
      };

  /** Weak, so that a simulator that is no longer in use can be unloaded. */
  private static final Set<Class<?>> SHARING_CLASSES =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  final String counterName;
  final Home home;

  private final Lookup owner;
  private final String fieldName;
  private final String descriptor;

  /** Made at the first reading, since a run without plugins has none. */
  private volatile @Nullable MethodHandle getter;

  private CounterField(
      Lookup owner, Home home, String fieldName, String descriptor, String counterName) {
    this.owner = owner;
    this.home = home;
    this.fieldName = fieldName;
    this.descriptor = descriptor;
    this.counterName = counterName;
  }

  /** Declares a counter of the class that made the lookup. The field has this name in its home. */
  public static void declare(
      Lookup owner, Home home, String fieldName, String descriptor, String counterName) {
    BY_OWNER
        .get(owner.lookupClass())
        .add(new CounterField(owner, home, fieldName, descriptor, counterName));
    if (home == Home.CLASS) {
      SHARING_CLASSES.add(owner.lookupClass());
    }
  }

  /** Returns the counters that a class itself has declared so far. */
  static List<CounterField> of(Class<?> owner) {
    return BY_OWNER.get(owner);
  }

  /** Returns the initialised classes that have shared counters, of every loader in the JVM. */
  static List<Class<?>> sharingClasses() {
    return new ArrayList<>(SHARING_CLASSES);
  }

  /** Returns the field's value in a holder or an instance. A shared field ignores the argument. */
  @Nullable Object valueIn(Object target) {
    try {
      MethodHandle known = getter;
      if (known == null) {
        known = findGetter(target).asType(MethodType.genericMethodType(1));
        getter = known;
      }
      return (Object) known.invokeExact(target);
    } catch (Error e) {
      throw e;
    } catch (Throwable e) {
      throw new LinkageError("cannot read the counter " + fieldName + " of " + owner, e);
    }
  }

  private MethodHandle findGetter(Object target) throws ReflectiveOperationException {
    Class<?> declarer = owner.lookupClass();
    Class<?> type =
        MethodType.fromMethodDescriptorString("()" + descriptor, declarer.getClassLoader())
            .returnType();
    if (home == Home.CLASS) {
      return MethodHandles.dropArguments(
          owner.findStaticGetter(declarer, fieldName, type), 0, Object.class);
    }
    return owner.findGetter(home == Home.HOLDER ? target.getClass() : declarer, fieldName, type);
  }
}
