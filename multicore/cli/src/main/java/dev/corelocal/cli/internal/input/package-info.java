/** Reads what users write: settings from files and flags, each with the place that it came from. */
@NullMarked
package dev.corelocal.cli.internal.input;

import org.jspecify.annotations.NullMarked;
