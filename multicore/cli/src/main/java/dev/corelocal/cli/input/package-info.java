/** Reads what users write: settings from files and flags, each with the place that it came from. */
@NullMarked
package dev.corelocal.cli.input;

import org.jspecify.annotations.NullMarked;
