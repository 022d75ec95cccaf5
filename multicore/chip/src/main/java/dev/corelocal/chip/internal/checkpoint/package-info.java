/**
 * The checkpoint file, apart from the process's own state: its checksummed container, its manifest,
 * and the files that the guest has read and written. {@code docs/checkpoints.md} has the format.
 */
@NullMarked
package dev.corelocal.chip.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
