/**
 * What a core runs, as a command names it: a program, a trace, a checkpoint or a sample. Also the
 * untimed run from which checkpoints are saved.
 */
@NullMarked
package dev.corelocal.chip.spi.workload;

import org.jspecify.annotations.NullMarked;
