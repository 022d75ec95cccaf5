/**
 * Plugins that slow cores down to keep a limit. Each does nothing until its limit is set, and is
 * short enough to copy as the start of another.
 */
@NullMarked
package dev.corelocal.power.internal.governor;

import org.jspecify.annotations.NullMarked;
