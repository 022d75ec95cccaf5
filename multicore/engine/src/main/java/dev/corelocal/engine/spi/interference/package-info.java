/** How a run tells a command that its cores are in each other's way. */
@NullMarked
package dev.corelocal.engine.spi.interference;

import org.jspecify.annotations.NullMarked;
