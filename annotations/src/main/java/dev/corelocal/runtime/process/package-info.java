/**
 * What a process has one of, given to each core: system properties, loggers, the handler of
 * uncaught exceptions, enum constants, and the files that it writes. What cannot be divided among
 * cores is watched, and named if they disagree on it.
 *
 * <p>{@link dev.corelocal.runtime.process.ProcessGroup} is the engine's side. The other public
 * classes are what rewritten code calls. Outside a run of several cores, they do what the JDK does.
 */
package dev.corelocal.runtime.process;
