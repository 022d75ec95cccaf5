package dev.corelocal.processor.spi.report;

import java.util.List;
import java.util.SortedMap;

/**
 * What a first port needs to know of a program, besides its faults.
 *
 * @param staticsByPackage the qualified names of the static variables and enums' fields that have
 *     no mark, whether or not they change. The default package's name is empty
 * @param sharingCandidates the likeliest first
 * @param sharesParts whether anything is marked as a shared resource or a shared factory
 */
public record ProgramOutline(
    SortedMap<String, List<String>> staticsByPackage,
    List<SharingCandidate> sharingCandidates,
    boolean hasClock,
    boolean sharesParts) {}
