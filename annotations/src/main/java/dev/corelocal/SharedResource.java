package dev.corelocal;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes cores enter a method in order of simulated time, and on a tie in order of core id.
 *
 * <p>Calls are re-entrant, and a method that overrides a shared resource is one too. On a class it
 * covers the constructors, methods and lambdas that other classes can reach, in its subclasses too,
 * and the methods that it inherits from outside the JDK. Nested classes need a mark of their own.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR, ElementType.TYPE})
public @interface SharedResource {
  /**
   * Returns whether to order only the calls on objects that were built for the whole chip: by a
   * {@link Shared} factory, or by the initialiser of a shared static. It serves a class that is
   * both each core's L1 and the chip's L2. On a class it leaves out constructors and static
   * methods.
   */
  boolean sharedObjectsOnly() default false;
}
