package dev.corelocal;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a {@code void} instance method run on the core that built its object, as a cache's response
 * or invalidation has to.
 *
 * <p>Another core's call, made at time t, returns at once. The method then runs on the owner as its
 * clock reaches t + {@link #latency}. Calls that are due together run in the (time, core id) order
 * in which they were made. The owner's own call is an ordinary one, and so is any call on an object
 * that was built for the whole chip: by a {@link Shared} factory, or for a shared static.
 *
 * <p>A method that overrides a callback is one too.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface CoreCallback {
  /**
   * Returns the cycles from another core's call to the method's run, at least 1. The owner may run
   * this far ahead of the other cores, so a longer latency makes the simulation faster.
   */
  int latency() default 1;
}
