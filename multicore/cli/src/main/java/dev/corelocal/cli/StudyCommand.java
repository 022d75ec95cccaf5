package dev.corelocal.cli;

import picocli.CommandLine.Command;

/** {@code corelocal study}, which only groups its subcommands. */
@Command(
    name = "study",
    description = "Runs an abstract many-core model.",
    subcommands = {NetworkCommand.Ring.class, NetworkCommand.Monolithic.class},
    footer = {"%nExample:", "  corelocal study ring --cores 64 --cycles 100k"})
final class StudyCommand {}
