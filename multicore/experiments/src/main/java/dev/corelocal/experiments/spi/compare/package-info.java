/** Sets stored runs side by side: the keys in which they differ, and their main figures. */
@NullMarked
package dev.corelocal.experiments.spi.compare;

import org.jspecify.annotations.NullMarked;
