package dev.corelocal.uniproc.internal.linux;

/** A call cannot go on until another thread has used a pipe. */
final class WouldBlockException extends RuntimeException {}
