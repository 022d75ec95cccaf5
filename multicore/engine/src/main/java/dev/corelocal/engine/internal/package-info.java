/** What the engine shares with CoreLocal's other modules, and runs plugins with. It may change. */
@NullMarked
package dev.corelocal.engine.internal;

import org.jspecify.annotations.NullMarked;
