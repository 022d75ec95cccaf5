package dev.corelocal.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a test, or each test of a class, on every core of a simulation, in exact order.
 *
 * <p>Each core builds its own instance of the test class, and runs the {@code @BeforeEach} methods,
 * the test and the {@code @AfterEach} methods. The test fails if any core fails or calls {@link
 * System#exit}, and the message names that core. Otherwise it is aborted if an assumption fails on
 * any core.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@FreshCoreLocals
@ExtendWith(OnCoresExtension.class)
public @interface OnCores {
  /** Returns the number of cores. */
  int value();
}
