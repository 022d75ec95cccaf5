package dev.corelocal.processor.spi.report;

import java.util.List;

/**
 * A class that is named like a part that cores share, such as a cache or a bus.
 *
 * @param creations the places that instantiate it
 * @param factories the static methods that build one and return it, as patterns
 * @param fields the static fields that can hold one, and the instance fields that get a new one
 */
public record SharingCandidate(
    String className, List<SourcePlace> creations, List<String> factories, List<String> fields) {}
