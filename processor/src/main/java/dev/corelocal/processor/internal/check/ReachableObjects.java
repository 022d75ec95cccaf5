package dev.corelocal.processor.internal.check;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The objects that statics, factories and callbacks lead to, or once did. Each is watched before
 * the store that lets other cores see it, so none of their accesses is missed.
 */
final class ReachableObjects {
  private static final ShadowTable SHADOWS = new ShadowTable();

  /** An object whose references are yet to be followed. */
  private record Reached(Object object, Root root, int owner, boolean isHandedOut) {}

  private final ProbedThread thread = ProbedThread.current();
  private final Deque<Reached> pending = new ArrayDeque<>();

  /** Whether the search is of a message, which is not its sender's once it is sent. */
  private final boolean isPosted;

  private ReachableObjects(boolean isPosted) {
    this.isPosted = isPosted;
  }

  static @Nullable ShadowState shadowOf(@Nullable Object object) {
    return SHADOWS.get(object);
  }

  /** Counts accesses to a view, such as an iterator, as accesses to what it shows. */
  static void addView(Object view, ShadowState shadow) {
    SHADOWS.add(view, shadow);
  }

  /** Watches what a static or an enum's field gets, or a factory returns. */
  static void addToRoot(@Nullable Object value, Root root) {
    add(value, root, ShadowState.CHIP, /* handsOut= */ false);
  }

  /** Watches what a container has made for itself. */
  static void addPart(@Nullable Object value, ShadowState container) {
    add(value, container.root().further(), container.owner(), /* handsOut= */ false);
  }

  /** Watches what is stored in an object. A resource that stores it may be passing it on. */
  static void addStored(@Nullable Object value, ShadowState container) {
    ProbedThread thread = ProbedThread.current();
    if (!thread.runsResource()) {
      addPart(value, container);
      return;
    }
    ShadowState shadow = SHADOWS.get(value);
    if (shadow != null) {
      thread.noteStored(shadow);
    }
    boolean comesBack = shadow != null && shadow.isUsedOutsideBy(thread.core());
    add(value, container.root().further(), ShadowState.RESOURCE, comesBack);
  }

  /** Watches an operand of a callback that is posted to another core. */
  static void addPosted(@Nullable Object value, Root callback) {
    if (value != null) {
      new ReachableObjects(/* isPosted= */ true)
          .watch(value, callback, ShadowState.RESOURCE, /* handsOut= */ true);
    }
  }

  private static void add(
      @Nullable Object value, Root root, int containersOwner, boolean handsOut) {
    if (value == null || !ObjectLayout.of(value).mayHoldState()) {
      return;
    }
    ShadowState shadow = SHADOWS.get(value);
    // Most stores are of an object that is watched already.
    if (shadow == null
        || (shadow.owner() == ShadowState.CHIP
            && (handsOut || containersOwner == ShadowState.CHIP))) {
      new ReachableObjects(/* isPosted= */ false).watch(value, root, containersOwner, handsOut);
    }
  }

  private void watch(Object value, Root root, int containersOwner, boolean handsOut) {
    thread.exemptions++;
    try {
      claim(value, root, containersOwner, handsOut);
      while (!pending.isEmpty()) {
        Reached next = pending.remove();
        ObjectLayout.of(next.object())
            .forEachReference(next.object(), (field, part) -> follow(next, field, part));
      }
    } finally {
      thread.exemptions--;
    }
  }

  private void follow(Reached from, @Nullable Field field, @Nullable Object part) {
    if (part == null) {
      return;
    }
    if (field != null && field.getDeclaringClass().isEnum()) {
      Subject subject =
          new Subject(
              from.root().subject().findings(),
              Subject.Kind.ENUM_FIELD,
              field.getDeclaringClass().getName(),
              field.getName());
      claim(part, new Root(subject, 0), ShadowState.CHIP, /* handsOut= */ false);
      return;
    }
    ShadowState shadow = from.isHandedOut() ? SHADOWS.get(part) : null;
    boolean goesWithIt = shadow != null && isBelow(shadow.root(), from.root());
    claim(part, from.root().further(), from.owner(), goesWithIt);
  }

  private static boolean isBelow(Root part, Root whole) {
    return part.subject().equals(whole.subject()) && part.steps() > whole.steps();
  }

  /** Has an object's references followed, if it is new, handed out, or has got a better root. */
  private void claim(Object object, Root root, int containersOwner, boolean handsOut) {
    ObjectLayout layout = ObjectLayout.of(object);
    if (!layout.mayHoldState()) {
      return;
    }
    ShadowState shadow = SHADOWS.get(object);
    if (shadow == null) {
      ShadowState fresh = newShadow(object, layout, root, ownerOf(object, layout, containersOwner));
      shadow = SHADOWS.add(object, fresh);
      if (shadow == fresh) {
        pending.add(new Reached(object, root, fresh.owner(), /* isHandedOut= */ false));
        return;
      }
    }
    if (shadow.owner() != ShadowState.CHIP) {
      return;
    }
    if (handsOut && shadow.root().steps() > 0) {
      shadow.handOut();
      pending.add(new Reached(object, shadow.root(), shadow.owner(), /* isHandedOut= */ true));
    } else if (containersOwner == ShadowState.CHIP && shadow.offer(root)) {
      pending.add(new Reached(object, root, ShadowState.CHIP, /* isHandedOut= */ false));
    }
  }

  private static ShadowState newShadow(Object object, ObjectLayout layout, Root root, int owner) {
    boolean isArray = object.getClass().isArray();
    int parts = isArray ? Array.getLength(object) : layout.fieldCount();
    return new ShadowState(root, owner, parts, isArray, layout.isSynchronizer());
  }

  /** What a resource keeps and has not built is the calling core's. */
  private int ownerOf(Object object, ObjectLayout layout, int containersOwner) {
    if (thread.hasBuiltInResource(object)) {
      return Math.min(containersOwner, ShadowState.RESOURCE);
    }
    boolean isGiven = layout.isUsers() && thread.runsResource() && !isPosted && thread.core() >= 0;
    return isGiven && containersOwner < 0 ? thread.core() : containersOwner;
  }
}
