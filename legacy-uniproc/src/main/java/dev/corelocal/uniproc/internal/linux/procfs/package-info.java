/** The files below {@code /proc} and {@code /sys}, which describe the machine and the process. */
@NullMarked
package dev.corelocal.uniproc.internal.linux.procfs;

import org.jspecify.annotations.NullMarked;
