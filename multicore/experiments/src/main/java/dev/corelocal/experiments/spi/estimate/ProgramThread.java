package dev.corelocal.experiments.spi.estimate;

/**
 * One of a workload's hardware threads. Its number on the chip may differ from run to run, since
 * spares go to whichever program asks first.
 *
 * @param index 0 for the workload's own hardware thread, and from 1 for the spares that it takes
 */
record ProgramThread(int workload, int index) {}
