package dev.corelocal;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Shows plugins a field that counts events. They read how much it grew in each interval.
 *
 * <p>A static field is {@link CoreLocal} and counts for its core, or with {@link Shared} for the
 * chip. An instance field is reached through a marked field that holds its object: {@code misses}
 * in the object of {@code l1d} is {@code l1d.misses}.
 *
 * <p>The field holds an integer, plain, boxed or atomic; or an object with counters; or an array, a
 * list or a map of those. A count that has fallen is taken to have started again from zero.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface Counter {
  /** Returns the name by which plugins read it, which by default is the field's. */
  String value() default "";
}
