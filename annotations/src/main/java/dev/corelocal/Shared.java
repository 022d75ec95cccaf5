package dev.corelocal;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that a static field, or what a static method builds, has one copy for the whole chip.
 *
 * <p>It exempts a field from a {@link CoreLocal} on its class or package. A marked method is a
 * <em>shared factory</em>: its nth call on each core returns what the first core's nth call built.
 * The first core is the earliest in (time, core id) order. The others skip the method's body,
 * unless it changes their core-local state or its arguments. They then run it too, and find the
 * first core's object wherever they have stored their own.
 *
 * <p>Where there is no such method, mark the constructor, or the instance field that is assigned
 * the new object. That {@code new} is then a shared factory.
 *
 * <p>It orders no later use: change shared state inside a {@link SharedResource}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Shared {}
