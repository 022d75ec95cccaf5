package dev.corelocal.runtime;

import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * What a core has that the JVM ties to a thread. Thread-local values and the core's own locks move
 * with the core. Anything else <em>pins</em> it: the core then keeps its thread when it waits.
 *
 * <p>Woven code calls the static methods, on any thread, each just after the call that it names.
 */
public final class ThreadState extends Padding {
  /** Moving more than this at each switch would cost as much as keeping the thread. */
  private static final int MOST_THREAD_LOCALS = 32;

  /** Whether a kind of thread-local can be read and written without the program noticing. */
  private static final ClassValue<Boolean> IS_MOVABLE =
      new ClassValue<Boolean>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          if (type.getClassLoader() == null) {
            return type != InheritableThreadLocal.class;
          }
          for (Method method : type.getDeclaredMethods()) {
            if (method.getName().matches("get|set|remove")) {
              return false;
            }
          }
          return get(type.getSuperclass());
        }
      };

  /** Weak in both, since a state refers to its context. */
  private static final Map<CoreContext, WeakReference<ThreadState>> BY_CORE =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final class LocalValue {
    final ThreadLocal<@Nullable Object> variable;
    @Nullable Object saved;

    LocalValue(ThreadLocal<@Nullable Object> variable) {
      this.variable = variable;
    }
  }

  /** A lock that the core has taken, and may still hold. */
  private static final class TakenLock {
    final Lock lock;
    final boolean isCoreLocal;
    String place;
    int savedHolds;

    TakenLock(Lock lock, boolean isCoreLocal, String place) {
      this.lock = lock;
      this.isCoreLocal = isCoreLocal;
      this.place = place;
    }

    int holds() {
      return lock instanceof ReentrantLock
          ? ((ReentrantLock) lock).getHoldCount()
          : ((ReentrantReadWriteLock.WriteLock) lock).getHoldCount();
    }
  }

  final HeldPermits permits = new HeldPermits();

  private final CoreContext context;
  private final List<LocalValue> locals = new ArrayList<>();
  private final List<TakenLock> locks = new ArrayList<>();

  /** The call that pinned the core for good. */
  private @Nullable String keptBy;

  private boolean keepsThreadGroup;

  /** Whether there is nothing to move, which spares most cores all but one test. */
  private boolean isBlank = true;

  ThreadState(CoreContext context) {
    this.context = context;
    BY_CORE.put(context, new WeakReference<>(this));
  }

  static @Nullable ThreadState mounted() {
    Coroutine coroutine = Coroutine.mounted();
    return coroutine == null ? null : coroutine.threadState;
  }

  private static @Nullable ThreadState current() {
    ThreadState state = mounted();
    if (state != null) {
      state.isBlank = false;
    }
    return state;
  }

  static Map<Object, String> takenBy(CoreContext core) {
    IdentityHashMap<Object, String> places = new IdentityHashMap<>();
    WeakReference<ThreadState> known = BY_CORE.get(core);
    ThreadState state = known == null ? null : known.get();
    if (state != null) {
      // The core may wake meanwhile, so this reads a copy, in which an entry can be missing.
      for (TakenLock taken : state.locks.toArray(new TakenLock[0])) {
        if (taken != null) {
          places.put(taken.lock, taken.place);
        }
      }
      state.permits.addTo(places);
    }
    return places;
  }

  /** Follows a call after which the core could tell another thread from this one. */
  public static void keepThread(String place) {
    ThreadState state = current();
    if (state != null && state.keptBy == null) {
      state.keptBy = place;
    }
  }

  /** Follows {@link ThreadLocal#get} and {@link ThreadLocal#set}. */
  public static void used(ThreadLocal<@Nullable Object> variable, String place) {
    ThreadState state = current();
    if (state == null || state.keptBy != null || state.indexOf(variable) >= 0) {
      return;
    }
    if (state.locals.size() < MOST_THREAD_LOCALS && IS_MOVABLE.get(variable.getClass())) {
      state.locals.add(new LocalValue(variable));
    } else {
      state.keptBy = place;
    }
  }

  /** Follows {@link ThreadLocal#remove}. */
  public static void removed(ThreadLocal<?> variable) {
    ThreadState state = current();
    int index = state == null ? -1 : state.indexOf(variable);
    if (state != null && index >= 0) {
      state.locals.remove(index);
    }
  }

  private int indexOf(ThreadLocal<?> variable) {
    int index = locals.size() - 1;
    while (index >= 0 && locals.get(index).variable != variable) {
      index--;
    }
    return index;
  }

  /**
   * Follows an attempt to take a lock, which was read from a core-local field or from elsewhere.
   */
  public static void locked(Lock lock, boolean isCoreLocal, String place) {
    ThreadState state = current();
    if (state == null) {
      return;
    }
    TakenLock known = state.find(lock);
    if (known == null) {
      state.add(new TakenLock(lock, isCoreLocal, place));
    } else if (!isCoreLocal && known.holds() == 1) {
      known.place = place;
    }
  }

  private @Nullable TakenLock find(Lock lock) {
    for (int i = 0; i < locks.size(); i++) {
      if (locks.get(i).lock == lock) {
        return locks.get(i);
      }
    }
    return null;
  }

  /** Other kinds of lock either have no owner, or are built from these. */
  private void add(TakenLock taken) {
    if (taken.lock instanceof ReentrantReadWriteLock.ReadLock) {
      // It cannot be asked whether it is still held.
      keepThread(taken.place);
    } else if (taken.lock instanceof ReentrantLock
        || taken.lock instanceof ReentrantReadWriteLock.WriteLock) {
      locks.removeIf(earlier -> earlier.holds() == 0);
      locks.add(taken);
    }
  }

  /** Follows the creation of something that will run the core's code on other threads. */
  public static void createdThreads() {
    CoreContext.current().hasOtherThreads = true;
    keepThreadGroup();
  }

  /** A new thread joins its creator's group, which is the core's from then on. */
  static void keepThreadGroup() {
    CoreContext caller = CoreContext.current();
    if (caller != CoreContext.NO_CORE) {
      caller.threadGroups.add(Thread.currentThread().getThreadGroup());
      ThreadState state = current();
      if (state != null && state.context == caller) {
        state.keepsThreadGroup = true;
      }
    }
  }

  @Nullable String pinnedBy() {
    return isBlank ? null : findPin();
  }

  private @Nullable String findPin() {
    for (int i = 0; i < locks.size() && keptBy == null; i++) {
      if (!canRelease(locks.get(i)) && locks.get(i).holds() > 0) {
        return locks.get(i).place;
      }
    }
    return keptBy;
  }

  /** Holds if nobody could take the lock while the core is suspended. */
  private boolean canRelease(TakenLock taken) {
    return taken.isCoreLocal
        && taken.lock.getClass() == ReentrantLock.class
        && !context.hasOtherThreads;
  }

  /** Returns whether the calling thread is left as it was before the core had it. */
  boolean save() {
    return isBlank || saveAll();
  }

  private boolean saveAll() {
    for (int i = 0; i < locals.size(); i++) {
      LocalValue local = locals.get(i);
      local.saved = local.variable.get();
      local.variable.remove();
    }
    for (int i = 0; i < locks.size(); i++) {
      TakenLock taken = locks.get(i);
      taken.savedHolds = canRelease(taken) ? taken.holds() : 0;
      for (int hold = 0; hold < taken.savedHolds; hold++) {
        taken.lock.unlock();
      }
    }
    boolean isClean = !keepsThreadGroup && pinnedBy() == null;
    keepsThreadGroup = false;
    keptBy = null;
    return isClean;
  }

  void restore() {
    if (!isBlank) {
      restoreAll();
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // The core's own code unlocks it.
  private void restoreAll() {
    for (int i = 0; i < locals.size(); i++) {
      locals.get(i).variable.set(locals.get(i).saved);
    }
    for (int i = 0; i < locks.size(); i++) {
      for (int hold = 0; hold < locks.get(i).savedHolds; hold++) {
        locks.get(i).lock.lock();
      }
    }
  }
}
