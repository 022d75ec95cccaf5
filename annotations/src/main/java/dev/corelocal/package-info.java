/**
 * The annotations that turn a sequential simulator into a multicore one: {@link
 * dev.corelocal.CoreLocal}, {@link dev.corelocal.Shared}, {@link dev.corelocal.CoreClock} and
 * {@link dev.corelocal.SharedResource}. {@link dev.corelocal.CoreCallback} lets shared hardware
 * answer a core. {@link dev.corelocal.Counter} shows its counts to plugins. {@link
 * dev.corelocal.CurrentCore} tells it which core it is.
 */
package dev.corelocal;
