/** Where a guest's files really are: in place on the host, or in copies that it alone sees. */
@NullMarked
package dev.corelocal.uniproc.internal.files;

import org.jspecify.annotations.NullMarked;
