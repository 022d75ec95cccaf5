/**
 * Sweeps. A {@link dev.corelocal.cli.internal.sweep.Plan} becomes points, and those become jobs:
 * folders named by a hash of all that decides their results. A {@link
 * dev.corelocal.cli.internal.sweep.Backend} has the pending ones run, and the results are collected
 * from the folder alone.
 */
@NullMarked
package dev.corelocal.cli.internal.sweep;

import org.jspecify.annotations.NullMarked;
