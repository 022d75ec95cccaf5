package dev.corelocal.uniproc.linux;

/** A call cannot go on until another thread has used a pipe. */
final class WouldBlockException extends RuntimeException {}
