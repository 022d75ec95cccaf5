/** Takes a configuration of the RISC-V chip to a folder of results, for the commands that do so. */
@NullMarked
package dev.corelocal.cli.internal.run;

import org.jspecify.annotations.NullMarked;
