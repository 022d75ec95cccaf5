package dev.corelocal.experiments.spi.run;

/** The part of the host that one command or job may use. It changes no result. */
public record HostShare(int threads, long heapBytes) {}
