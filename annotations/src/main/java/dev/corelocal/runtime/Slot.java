package dev.corelocal.runtime;

import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * One class's place among the holders of every context, and the slow way to its holder.
 * Thread-safe.
 */
public final class Slot {
  /** How many holders a {@link ContextThread} has in fields. They come first in a context's too. */
  public static final int THREAD_FIELDS = 64;

  /** The fields are copied in groups of this many, so a program's holders should be neighbours. */
  public static final int THREAD_FIELDS_PER_GROUP = 8;

  private static final AtomicInteger COUNT = new AtomicInteger(THREAD_FIELDS);

  /** The slots of the classes that have a per-core initialiser. */
  private static final ClassValue<AtomicReference<Slot>> BY_OWNER =
      new ClassValue<AtomicReference<Slot>>() {
        @Override
        protected AtomicReference<Slot> computeValue(Class<?> owner) {
          return new AtomicReference<>();
        }
      };

  /** The field of a {@link ContextThread} that the holder's class reads, or -1. */
  int threadField = -1;

  private final int index = COUNT.getAndIncrement();
  private final Lookup holderClass;
  private final String ownerName;

  private volatile @Nullable Initializer initializer;
  private volatile @Nullable Thread inSharedInitializer;

  /** Takes the next free slot for the holder class that made the lookup. */
  public Slot(Lookup holderClass, String ownerName) {
    this.holderClass = holderClass;
    this.ownerName = ownerName;
  }

  /**
   * Says, as the holder's class is initialised, which field of a {@link ContextThread} it reads.
   */
  public void useThreadField(int number) {
    threadField = number;
  }

  /** Returns the argument for {@link CoreThread#holder}. */
  public int index() {
    return index;
  }

  /** Returns the current context's holder, after running the class's initialiser if it is due. */
  public Object holder() {
    CommonPoolGuard.check(ownerName);
    CoreContext context = CoreContext.current();
    Object[] holders = context.holders;
    Object holder = index < holders.length ? holders[index] : null;
    if (holder == null) {
      holder = initialize(context);
    }
    CoreThread.refresh(context);
    return holder;
  }

  /** Returns the holder of an enum constant's fields, given the core's holder for its class. */
  @SuppressWarnings("EnumOrdinal") // It is only an index.
  public static Holder holderOf(Enum<?> constant, Holder ofClass, Slot slot) {
    @Nullable Holder[] known = ofClass.constants;
    int ordinal = constant.ordinal();
    Holder holder = known != null && ordinal < known.length ? known[ordinal] : null;
    return holder != null ? holder : slot.addConstant(ofClass, ordinal);
  }

  /** A new holder has only default values, so another thread may see it without the lock. */
  private synchronized Holder addConstant(Holder ofClass, int ordinal) {
    @Nullable Holder[] known = ofClass.constants == null ? new Holder[0] : ofClass.constants;
    if (ordinal >= known.length) {
      known = Arrays.copyOf(known, 2 * ordinal + 1);
      ofClass.constants = known;
    }
    Holder holder = known[ordinal];
    if (holder == null) {
      holder = (Holder) newHolder();
      known[ordinal] = holder;
    }
    return holder;
  }

  /** Runs the class's initialiser for the current context if it is due. */
  public void initialize() {
    if (inSharedInitializer != Thread.currentThread()) {
      holder();
    }
  }

  /** Runs the initialisers that {@link Class#forName(String)} would run in a JVM per core. */
  static void initialize(Class<?> type) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      Slot slot = BY_OWNER.get(owner).get();
      if (slot != null) {
        slot.initialize();
        return;
      }
    }
  }

  /** Returns the class whose fields the holder has. */
  Class<?> loadOwner(boolean initialize) {
    try {
      return Class.forName(ownerName, initialize, holderClass.lookupClass().getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new LinkageError("[CoreLocalStale] " + ownerName + " is gone. Rebuild from clean.", e);
    }
  }

  private Object initialize(CoreContext context) {
    loadOwner(/* initialize= */ true);
    if (inSharedInitializer == Thread.currentThread()) {
      throw new IllegalStateException(
          "[CoreLocalInitializer] The shared part of the initialiser of "
              + ownerName
              + " reaches its core-local state, by reflection or through a callback."
              + " Mark the field that it initialises @CoreLocal, or move the call out of it.");
    }
    return context
        .initializations
        .computeIfAbsent(this, slot -> new Initialization(ownerName, newHolder(), initializer))
        .complete(context, this);
  }

  private Object newHolder() {
    try {
      return holderClass
          .findConstructor(holderClass.lookupClass(), MethodType.methodType(void.class))
          .invoke();
    } catch (Error e) {
      throw e;
    } catch (Throwable e) {
      throw new LinkageError("cannot create the holder of " + ownerName, e);
    }
  }

  /** Called first in the real {@code <clinit>} of a class that has a per-core initialiser. */
  public void beginSharedInitializer(Lookup owner, boolean hasFirstCore) {
    initializer = new Initializer(owner, hasFirstCore);
    inSharedInitializer = Thread.currentThread();
    BY_OWNER.get(owner.lookupClass()).set(this);
  }

  /** Called last in the real {@code <clinit>}. */
  public void endSharedInitializer() {
    inSharedInitializer = null;
  }
}
