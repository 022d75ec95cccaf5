/** What CoreLocal's modules share that have no other module in common. */
package dev.corelocal.runtime.spi;
