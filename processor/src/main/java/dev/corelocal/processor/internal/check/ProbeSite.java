package dev.corelocal.processor.internal.check;

import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * An instruction that has a probe, which names it by number. Whoever creates one fills it in before
 * the class that has the probe is defined.
 */
final class ProbeSite {
  private static final ConcurrentMap<String, AtomicBoolean> WATCHED_CLASSES =
      new ConcurrentHashMap<>();

  private static volatile ProbeSite[] all = new ProbeSite[1024];
  private static int count;

  final int number;
  final ProbedMethod method;
  final String place;
  final boolean writes;

  /** The static that it uses. */
  @Nullable ShadowState variable;

  /** The core-local static that it uses. */
  @Nullable CoreLocalStatic coreLocal;

  /** What it makes objects reachable from: an enum's field, a factory or a callback. */
  @Nullable Root root;

  /** The instance field that it uses. */
  @Nullable String fieldName;

  /** The position of that field among those of the object. */
  int field;

  /** False until an object of the class that it concerns is watched, which spares most look-ups. */
  AtomicBoolean isLive = fieldsOf(Object.class.getName());

  private ProbeSite(int number, ProbedMethod method, String place, boolean writes) {
    this.number = number;
    this.method = method;
    this.place = place;
    this.writes = writes;
  }

  static synchronized ProbeSite add(ProbedMethod method, String place, boolean writes) {
    ProbeSite site = new ProbeSite(count++, method, place, writes);
    ProbeSite[] sites = site.number < all.length ? all : Arrays.copyOf(all, 2 * site.number);
    sites[site.number] = site;
    all = sites;
    return site;
  }

  static ProbeSite numbered(int number) {
    return all[number];
  }

  /** Returns the switch for the sites that use a class's instance fields or start its methods. */
  static AtomicBoolean fieldsOf(String className) {
    return WATCHED_CLASSES.computeIfAbsent(className, name -> new AtomicBoolean());
  }
}
