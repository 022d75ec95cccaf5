package dev.corelocal;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that a static field has one copy for the whole chip, on purpose.
 *
 * <p>It exempts the field from a {@link CoreLocal} on its class or package. It orders nothing:
 * change shared state inside a {@link SharedResource}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface Shared {}
