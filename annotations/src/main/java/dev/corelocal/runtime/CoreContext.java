package dev.corelocal.runtime;

import java.io.InputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CopyOnWriteArraySet;

/**
 * One set of core-local statics, with the clock and the standard streams that go with it.
 *
 * <p>A context is used by one thread at a time, or by threads that order their work themselves. The
 * engine extends this class for each core. Threads that belong to no core share one plain context,
 * in which shared resources never wait.
 */
public class CoreContext extends Padding {
  /** Roomy, so that the JIT seldom sees the bounds check fail and can leave that path out. */
  private static final int INITIAL_SLOTS = Slot.THREAD_FIELDS + 128;

  static final CoreContext NO_CORE = new CoreContext();

  private static final InheritableThreadLocal<CoreContext> INHERITED =
      new InheritableThreadLocal<CoreContext>() {
        @Override
        protected CoreContext initialValue() {
          return NO_CORE;
        }

        @Override
        protected CoreContext childValue(CoreContext parentValue) {
          ThreadState.keepThreadGroup();
          return current();
        }
      };

  /** The initialised holders, by slot. Copied on write, so a reader needs no lock. */
  volatile Object[] holders = new Object[INITIAL_SLOTS];

  /** A bit for each group of a thread's fields that has a holder. Set before the holders are. */
  int fieldGroups;

  final ConcurrentMap<Slot, Initialization> initializations = new ConcurrentHashMap<>();

  /** What stands in for the monitors of classes and shared statics, by their names. */
  final ConcurrentMap<String, Object> monitors = new ConcurrentHashMap<>();

  /** The groups of the threads on which the core has created others. */
  final Set<ThreadGroup> threadGroups = new CopyOnWriteArraySet<>();

  /** Whether the core's code may run on a second thread. The JDK's own threads do not count. */
  volatile boolean hasOtherThreads;

  final Queue<Thread> shutdownHooks = new ConcurrentLinkedQueue<>();

  final StandardStream.Binding<InputStream> in = new StandardStream.Binding<>();
  final StandardStream.Binding<PrintStream> out = new StandardStream.Binding<>();
  final StandardStream.Binding<PrintStream> err = new StandardStream.Binding<>();

  private final Object publishing = new Object();

  private long cycle;
  private long time;
  private boolean scaled;
  private long alarm = Long.MAX_VALUE;
  private boolean buildsForChip;

  /** Creates a context in which no class is initialised yet. */
  protected CoreContext() {}

  /** Returns the context of the calling thread. */
  public static CoreContext current() {
    Thread thread = Thread.currentThread();
    return thread instanceof ContextThread ? ((ContextThread) thread).context : contextOf(thread);
  }

  private static CoreContext contextOf(Thread caller) {
    CoreContext known = ThreadBinding.contextOf(caller);
    return known != null ? known : INHERITED.get();
  }

  /**
   * Makes the calling thread, of any kind, act for {@code context}, and returns the context that it
   * had. The caller switches back before it returns to woven code.
   */
  public static CoreContext switchTo(CoreContext context) {
    CoreContext before = current();
    Thread thread = Thread.currentThread();
    if (thread instanceof ContextThread) {
      ((ContextThread) thread).setContext(context);
    } else {
      INHERITED.set(context);
      ThreadBinding.rebind(thread, context);
    }
    return before;
  }

  /** Makes the threads that the caller starts belong to whichever core it is then bound to. */
  static void bequeath() {
    INHERITED.set(NO_CORE);
  }

  final void publish(Slot slot, Object holder) {
    synchronized (publishing) {
      Object[] copy = Arrays.copyOf(holders, Math.max(holders.length, slot.index() + 1));
      copy[slot.index()] = holder;
      if (slot.threadField >= 0 && copy[slot.threadField] == null) {
        copy[slot.threadField] = holder;
        fieldGroups |= 1 << (slot.threadField / Slot.THREAD_FIELDS_PER_GROUP);
      }
      holders = copy;
    }
  }

  /** Returns the holders of the classes that the core has begun to use. */
  public final List<Object> holders() {
    List<Object> all = new ArrayList<>();
    initializations.values().forEach(initialization -> all.add(initialization.holder));
    return all;
  }

  /** Whether the objects that the core builds now belong to the whole chip. */
  public final boolean buildsForChip() {
    return buildsForChip;
  }

  /** Sets {@link #buildsForChip}, and returns what it was. */
  public final boolean buildForChip(boolean forChip) {
    boolean before = buildsForChip;
    buildsForChip = forChip;
    return before;
  }

  /** Returns the core's id, which is 0 outside a simulation. */
  public int coreId() {
    return 0;
  }

  /** Returns the number of cores on the chip, which is 1 outside a simulation. */
  public int coreCount() {
    return 1;
  }

  /** Returns the highest value that the core's clock has had, and at least zero. */
  public final long cycle() {
    return cycle;
  }

  /** Returns the simulated time of that cycle. */
  public final long time() {
    return time;
  }

  /**
   * Returns a time before which every other core is known to have done all that it will do. The
   * core has waited for that, at the gate or for its callbacks, so it is the same in every exact
   * mode. If the core has entered a shared resource at this very time, that also holds for what the
   * cores with lower ids do at this time.
   */
  public long orderedBefore() {
    return 0;
  }

  /** Records a write to the core's clock. */
  public final void advanceTo(long newCycle) {
    advanceTo(newCycle, /* canSuspend= */ false);
  }

  final void advanceTo(long newCycle, boolean canSuspend) {
    if (newCycle < cycle) {
      clockWentBack(newCycle);
      return;
    }
    cycle = newCycle;
    time = scaled ? timeAt(newCycle) : newCycle;
    if (time >= alarm) {
      alarmRang(canSuspend);
    }
  }

  /** Returns the simulated time of a cycle. */
  protected long timeAt(long cycle) {
    return cycle;
  }

  /** Takes the time of this cycle and of all later ones from {@link #timeAt}, which has changed. */
  protected final void retime() {
    scaled = true;
    time = timeAt(cycle);
  }

  /** Asks for {@link #alarmRang} on each write that takes the clock to {@code time} or beyond. */
  protected final void setAlarm(long time) {
    alarm = time;
  }

  /** Whether the clock has reached the alarm. */
  protected final boolean isAlarmDue() {
    return time >= alarm;
  }

  /** Gives this context standard streams of its own. */
  protected final void setStreams(InputStream in, PrintStream out, PrintStream err) {
    StandardStream.IN.bind(this, in);
    StandardStream.OUT.bind(this, out);
    StandardStream.ERR.bind(this, err);
  }

  /** Runs the hooks that the core added for the JVM's end, one after another. */
  @SuppressWarnings(
      "ThreadJoinLoop") // It does loop, and the core is over, so no interrupt matters.
  protected final void runShutdownHooks() {
    for (Thread hook = shutdownHooks.poll(); hook != null; hook = shutdownHooks.poll()) {
      hook.start();
      while (hook.isAlive()) {
        try {
          hook.join();
        } catch (InterruptedException e) {
          // The JVM too waits for its hooks regardless.
        }
      }
    }
  }

  /** Returns the groups in which the threads that the core has created are, unless they chose. */
  protected final Set<ThreadGroup> threadGroups() {
    return Collections.unmodifiableSet(threadGroups);
  }

  /** Called when the clock reaches the alarm. */
  protected void alarmRang() {}

  /** As {@link #alarmRang()}, told whether the caller can be suspended. */
  protected void alarmRang(boolean canSuspend) {
    alarmRang();
  }

  /** Called when the clock is set to less than {@link #cycle}, which stays as it is. */
  protected void clockWentBack(long newCycle) {}

  /** Called on entry to a shared resource, named as {@code package.Class.method}. Calls nest. */
  public void enterShared(String resource) {}

  /** As {@link #enterShared(String)}, told whether the caller can be suspended. */
  protected void enterShared(String resource, boolean canSuspend) {
    enterShared(resource);
  }

  /** Called once for each {@link #enterShared} that returned, however the method ends. */
  public void leaveShared() {}

  /** As {@link #leaveShared()}, told whether the caller can be suspended. */
  protected void leaveShared(boolean canSuspend) {
    leaveShared();
  }

  /** Waits as for a shared resource, but enters none. The core is first until its clock moves. */
  protected void awaitOrder(boolean canSuspend) {}

  /** Stands in for {@link System#exit}. Never returns. */
  public void exit(int status) {
    System.exit(status);
  }
}
