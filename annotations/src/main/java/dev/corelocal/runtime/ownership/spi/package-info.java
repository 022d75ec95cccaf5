/** What the engine implements and calls, for callbacks and shared factories. */
package dev.corelocal.runtime.ownership.spi;
