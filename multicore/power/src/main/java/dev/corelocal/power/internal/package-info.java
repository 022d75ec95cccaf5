/** What the power model and the thermal model must agree on. */
@NullMarked
package dev.corelocal.power.internal;

import org.jspecify.annotations.NullMarked;
