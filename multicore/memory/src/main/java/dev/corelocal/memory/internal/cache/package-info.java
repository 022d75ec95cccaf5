/**
 * The cache that serves as a private L2 or as the shared level, and the memory behind it. They are
 * driven by events, and know nothing of the engine.
 */
@NullMarked
package dev.corelocal.memory.internal.cache;

import org.jspecify.annotations.NullMarked;
