/**
 * JUnit 5 tests of woven code. {@link dev.corelocal.junit.FreshCoreLocals} gives each test
 * core-local state of its own, and {@link dev.corelocal.junit.OnCores} runs it on several cores.
 */
@NullMarked
package dev.corelocal.junit;

import org.jspecify.annotations.NullMarked;
