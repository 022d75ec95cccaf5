/**
 * The {@code corelocal} command, with a class for each subcommand. The command line is the
 * interface; these classes are not.
 */
@NullMarked
package dev.corelocal.cli;

import org.jspecify.annotations.NullMarked;
