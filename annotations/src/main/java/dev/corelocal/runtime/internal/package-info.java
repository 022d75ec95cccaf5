/**
 * Reads class files for {@code WeaveCheck}, which has no ASM at hand, and finds those that were
 * woven against other versions of their dependencies. Class names have slashes.
 */
package dev.corelocal.runtime.internal;
