/** Makes a program's sample: profiles it, chooses its regions, and takes their checkpoints. */
@NullMarked
package dev.corelocal.experiments.spi.sampling;

import org.jspecify.annotations.NullMarked;
