/** Which of the host's files a guest's path leads to, and which are kept from it. */
@NullMarked
package dev.corelocal.uniproc.internal.linux.paths;

import org.jspecify.annotations.NullMarked;
