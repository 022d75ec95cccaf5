package dev.corelocal.processor.internal.check;

import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * An instruction that has a probe, which names it by number.
 *
 * @param variable the static that it uses, if any
 * @param field the position of the instance field that it uses, among those of the object
 * @param isLive false until an object of that field's class is watched, which spares most look-ups
 */
record Site(
    String place, boolean writes, @Nullable Watch variable, int field, AtomicBoolean isLive) {
  private static final AtomicBoolean ALWAYS = new AtomicBoolean(true);
  private static final ConcurrentMap<String, AtomicBoolean> WATCHED_CLASSES =
      new ConcurrentHashMap<>();

  private static volatile Site[] all = new Site[1024];
  private static int count;

  static int add(String place, boolean writes) {
    return add(new Site(place, writes, null, 0, ALWAYS));
  }

  static int addStatic(String place, boolean writes, Watch variable) {
    return add(new Site(place, writes, variable, 0, ALWAYS));
  }

  static int addField(String place, boolean writes, String className, int field) {
    return add(new Site(place, writes, null, field, fieldsOf(className)));
  }

  private static synchronized int add(Site site) {
    Site[] sites = count < all.length ? all : Arrays.copyOf(all, 2 * count);
    sites[count] = site;
    all = sites;
    return count++;
  }

  static Site numbered(int number) {
    return all[number];
  }

  /** Returns the switch for the sites that use a class's instance fields. */
  static AtomicBoolean fieldsOf(String className) {
    return WATCHED_CLASSES.computeIfAbsent(className, name -> new AtomicBoolean());
  }
}
