package dev.corelocal.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Starts a test, or each test of a class, with core-local state as in a new JVM and the clock at
 * zero. Statics that are not core-local keep their values.
 *
 * <p>The test's instance, its {@code @BeforeEach} and {@code @AfterEach} methods and the threads
 * that it starts all see that state, and tests that run beside it do not. {@link System#exit}
 * throws {@link SystemExitError}.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@ExtendWith(FreshCoreLocalsExtension.class)
public @interface FreshCoreLocals {}
