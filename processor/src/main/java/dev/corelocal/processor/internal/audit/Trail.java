package dev.corelocal.processor.internal.audit;

/** A change, and one name of the variable that it writes. */
record Trail(Change change, Reference name) {}
