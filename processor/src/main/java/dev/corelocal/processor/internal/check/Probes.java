package dev.corelocal.processor.internal.check;

import static java.util.Objects.requireNonNull;

import dev.corelocal.processor.internal.check.ProbedThread.Scope;
import dev.corelocal.runtime.CoreContext;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What instrumented code calls, mostly with the number of a {@link ProbeSite}. A probe never
 * throws, so the instruction after it still can.
 */
public final class Probes {
  private Probes() {}

  // Scopes.

  /** Follows the entry to a shared resource, which may have ordered only some objects. */
  public static void enterResource(boolean isOrdered, String name, int number) {
    if (isOrdered) {
      ProbedThread.current().enterResource(name, ProbeSite.numbered(number).method.findings());
    }
  }

  /** Starts an initialiser, given the name of its {@link Scope}. */
  public static void enterInitializer(String scope) {
    ProbedThread.current().enter(Scope.valueOf(scope));
  }

  /** Precedes the end of a resource or an initialiser. */
  public static void leave(boolean wasEntered) {
    if (wasEntered) {
      ProbedThread.current().leave();
    }
  }

  /** Starts an instance method, and returns whether that begins a {@link ForeignCall}. */
  public static boolean enterMethod(Object receiver, int number) {
    return ProbedThread.isAnyInResource()
        && beginsForeignCall(receiver, ProbeSite.numbered(number));
  }

  private static boolean beginsForeignCall(Object receiver, ProbeSite site) {
    ProbedThread thread = site.isLive.get() ? ProbedThread.current() : null;
    if (thread == null || !thread.runsResource() || thread.foreignCall != null) {
      return false;
    }
    ShadowState shadow = ReachableObjects.shadowOf(receiver);
    int core = thread.checkedCore();
    if (shadow == null || shadow.owner() < 0 || core < 0 || shadow.owner() == core) {
      return false;
    }
    thread.foreignCall = new ForeignCall(site, core, shadow);
    thread.notePrepared(shadow, site.method);
    thread.acquitResource();
    return true;
  }

  /** Ends an instance method, given what {@link #enterMethod} returned. */
  public static void leaveMethod(boolean wasForeign) {
    if (wasForeign) {
      ProbedThread.current().foreignCall = null;
    }
  }

  // What brings objects within other cores' reach.

  /** Follows the first step of an object's construction. */
  public static void built(Object object) {
    if (ProbedThread.isAnyInResource()) {
      ProbedThread.current().noteBuilt(object);
    }
  }

  /** Precedes a shared factory's return. */
  public static void factoryResult(@Nullable Object result, int number) {
    ReachableObjects.addToRoot(result, requireNonNull(ProbeSite.numbered(number).root));
    ProbedThread.current().acquitResource();
  }

  /** Precedes the posting of a callback, whose first operand is its receiver. */
  public static void post(@Nullable Object[] operands, int number) {
    ProbeSite site = ProbeSite.numbered(number);
    for (int index = 1; index < operands.length; index++) {
      ReachableObjects.addPosted(operands[index], requireNonNull(site.root));
    }
    site.method.findings().noteCallback();
    ProbedThread.current().acquitResource();
  }

  // Statics.

  /** Precedes a static's read, or the write of a primitive. */
  public static void variable(int number) {
    ProbeSite site = ProbeSite.numbered(number);
    requireNonNull(site.variable).recordWhole(site);
  }

  /** Precedes the write of a reference to a static. */
  public static void storeVariable(@Nullable Object value, int number) {
    variable(number);
    ReachableObjects.addToRoot(value, requireNonNull(ProbeSite.numbered(number).variable).root());
  }

  /** Follows the read of a core-local static, given its value if that is an object. */
  public static void readCoreLocal(@Nullable Object value, int number) {
    ForeignCall call = ProbedThread.isAnyInResource() ? ProbedThread.current().foreignCall : null;
    if (call != null) {
      ProbeSite site = ProbeSite.numbered(number);
      if (value == null) {
        call.reportUse(requireNonNull(site.coreLocal), site);
      } else {
        call.noteRead(value, requireNonNull(site.coreLocal));
      }
    }
  }

  /** Precedes the write of a core-local static. */
  public static void writeCoreLocal(int number) {
    ProbeSite site = ProbeSite.numbered(number);
    CoreLocalStatic field = requireNonNull(site.coreLocal);
    if (!field.changes
        && CoreContext.current().time() > 0
        && !ProbedThread.current().isInInitializer()) {
      field.changes = true;
    }
    if (ProbedThread.isAnyInResource()) {
      ProbedThread thread = ProbedThread.current();
      if (thread.foreignCall != null) {
        thread.foreignCall.reportUse(field, site);
      }
      noteOwnChange(thread, site);
    }
  }

  // Objects.

  /** Precedes an instance field's read, or the write of a primitive. */
  public static void field(@Nullable Object object, int number) {
    storeField(object, null, number);
  }

  /** Precedes the write of a reference to an instance field. */
  public static void storeField(@Nullable Object object, @Nullable Object value, int number) {
    ProbeSite site = ProbeSite.numbered(number);
    if (site.root != null) {
      ReachableObjects.addToRoot(value, site.root);
    }
    if (site.isLive.get()) {
      storeElement(object, site.field, value, number);
    } else {
      scrutinize(object, site);
    }
  }

  /** Precedes an element's read, or the write of a primitive. */
  public static void element(@Nullable Object array, int index, int number) {
    storeElement(array, index, null, number);
  }

  /** Precedes the write of a reference to an array. */
  public static void storeElement(
      @Nullable Object array, int index, @Nullable Object value, int number) {
    ProbeSite site = ProbeSite.numbered(number);
    ShadowState shadow = ReachableObjects.shadowOf(array);
    if (shadow != null) {
      shadow.recordPart(index, site);
      if (value != null) {
        ReachableObjects.addStored(value, shadow);
      }
    }
    scrutinize(array, site);
  }

  /** Precedes {@link System#arraycopy}, with the sites of its reads and its writes. */
  public static void copy(
      @Nullable Object source,
      int from,
      @Nullable Object target,
      int to,
      int length,
      int readNumber,
      int writeNumber) {
    ShadowState read = ReachableObjects.shadowOf(source);
    for (int offset = 0; read != null && offset < length; offset++) {
      read.recordPart(from + offset, ProbeSite.numbered(readNumber));
    }
    ShadowState written = ReachableObjects.shadowOf(target);
    for (int offset = 0; written != null && offset < length; offset++) {
      written.recordPart(to + offset, ProbeSite.numbered(writeNumber));
      if (source instanceof Object[] values && from >= 0 && offset < values.length - from) {
        ReachableObjects.addStored(values[from + offset], written);
      }
    }
    scrutinize(target, ProbeSite.numbered(writeNumber));
  }

  /** Looks at a write to what may be the core's own, if a resource or a foreign call makes it. */
  private static void scrutinize(@Nullable Object target, ProbeSite site) {
    if (site.writes && target != null && ProbedThread.isAnyInResource()) {
      ProbedThread thread = ProbedThread.current();
      if (thread.isUnderScrutiny() && !thread.hasBuiltInResource(target)) {
        thread.checkForeignWrite(target, site);
        noteOwnChange(thread, site);
      }
    }
  }

  private static void noteOwnChange(ProbedThread thread, ProbeSite site) {
    if (thread.trial != null && !thread.isInInitializer()) {
      thread.trial.noteOwnChange(thread.core(), site.place);
    }
  }

  // The JDK's objects.

  /** Precedes a call that lets the JDK read or write an object. */
  public static void operand(@Nullable Object object, int number) {
    if (object != null && ObjectLayout.of(object).isAccessedByJdk()) {
      signal(object, number);
      scrutinize(object, ProbeSite.numbered(number));
    }
  }

  /** Precedes a call that waits on an object of any kind, or ends such a wait. */
  public static void signal(@Nullable Object object, int number) {
    ShadowState shadow = ReachableObjects.shadowOf(object);
    if (shadow != null) {
      shadow.recordWhole(ProbeSite.numbered(number));
    }
  }

  /** Like {@link #operand}, for an iterator or an entry, which only {@link #view} watches. */
  public static void cursor(@Nullable Object object, int number) {
    ShadowState shadow = ReachableObjects.shadowOf(object);
    if (shadow != null && !ObjectLayout.of(requireNonNull(object)).isUsers()) {
      shadow.recordWhole(ProbeSite.numbered(number));
    }
  }

  /** Precedes a call that puts a value into a container. */
  public static void content(@Nullable Object value, @Nullable Object container) {
    ShadowState shadow = shadowOfContainer(container);
    if (shadow != null && value != null) {
      ReachableObjects.addStored(value, shadow);
    }
  }

  /** Follows a call that returned what a container may have made for itself. */
  public static void part(@Nullable Object value, @Nullable Object container) {
    ShadowState shadow = shadowOfContainer(container);
    if (shadow != null) {
      ReachableObjects.addPart(value, shadow);
    }
  }

  private static @Nullable ShadowState shadowOfContainer(@Nullable Object container) {
    return container != null && ObjectLayout.of(container).isAccessedByJdk()
        ? ReachableObjects.shadowOf(container)
        : null;
  }

  /** Follows a call that returned a view of a container. */
  public static void view(@Nullable Object view, @Nullable Object container) {
    ShadowState shadow = ReachableObjects.shadowOf(container);
    if (shadow != null && view != null && !ObjectLayout.of(view).isUsers()) {
      ReachableObjects.addView(view, shadow);
    }
  }

  /** Follows an iterator's {@code next}, since setting a map's entry writes to the map. */
  public static void next(@Nullable Object element, @Nullable Object iterator) {
    if (element instanceof Map.Entry) {
      view(element, iterator);
    }
  }

  /** Precedes a call whose effect other cores can see outside the program, such as a print. */
  public static void output() {
    if (ProbedThread.isAnyInResource()) {
      ProbedThread.current().acquitResource();
    }
  }
}
