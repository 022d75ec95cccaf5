/** A program's sample as it is stored: a folder with a checkpoint and a weight for each region. */
@NullMarked
package dev.corelocal.experiments.spi.sample;

import org.jspecify.annotations.NullMarked;
