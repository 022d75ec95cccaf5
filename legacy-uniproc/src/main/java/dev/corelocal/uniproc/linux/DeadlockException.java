package dev.corelocal.uniproc.linux;

/** A system call would wait for something that only another thread or process could do. */
final class DeadlockException extends RuntimeException {}
