package dev.corelocal;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives each core a copy of its own of a static field, which may be {@code final}.
 *
 * <p>On a class or a package it marks every static field there, those of nested classes included,
 * but for compile-time constants, enum constants and {@link Shared} fields. Code that uses the
 * field stays as it is. Its initialiser runs once per core, when that core first uses the class.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.TYPE, ElementType.PACKAGE})
public @interface CoreLocal {}
