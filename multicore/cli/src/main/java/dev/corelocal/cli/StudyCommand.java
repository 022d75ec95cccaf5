package dev.corelocal.cli;

import picocli.CommandLine.Command;

/** {@code corelocal study}, which only groups its subcommands. */
@Command(
    name = "study",
    description = "Studies how a threaded program scales, or an abstract many-core model.",
    subcommands = {
      ProgramStudyCommand.Scaling.class,
      ProgramStudyCommand.Cache.class,
      NetworkCommand.Ring.class,
      NetworkCommand.Monolithic.class
    },
    footer = {"%nExample:", "  corelocal study ring --cores 64 --cycles 100k"})
final class StudyCommand {}
