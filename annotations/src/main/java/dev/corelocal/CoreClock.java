package dev.corelocal;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the {@code long} or {@code int} that counts a core's cycles. Writing it advances the
 * simulated time of the core that writes.
 *
 * <p>A static field is {@link CoreLocal} too. An instance field should belong to an object of which
 * each core has one, such as a singleton in a core-local field.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface CoreClock {}
