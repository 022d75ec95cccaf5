package dev.corelocal.chip.spi.workload;

import com.google.common.io.Closer;
import dev.corelocal.BadInputException;
import dev.corelocal.chip.internal.checkpoint.CheckpointFile;
import dev.corelocal.chip.internal.checkpoint.FileChangeWriter;
import dev.corelocal.chip.internal.checkpoint.Manifest;
import dev.corelocal.chip.internal.checkpoint.Origin;
import dev.corelocal.chip.internal.checkpoint.SeenChip;
import dev.corelocal.chip.internal.checkpoint.UsedFileRecorder;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.files.FileUse;
import dev.corelocal.uniproc.spi.files.PrivateFiles;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.isa.UntimedExecutor;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.linux.Platform;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.PortableNames;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * A program that runs with no timing, and can be saved as a checkpoint wherever it stands. It
 * leaves the user's files as they are. Stopping and saving do not change it: after N instructions
 * it is as after a fast-forward of N. It is not thread-safe.
 */
public final class UntimedRun implements Closeable {
  private final Closer resources;
  private final Machine machine;
  private final int cpuCount;
  private final Origin origin;
  private final SeenChip seenEarlier;
  private final PortableNames names;
  private final Set<Path> appended;
  private final UsedFileRecorder used;
  private final PrivateFiles files;

  /** Where its standard output and error are kept. */
  private final List<Path> outputs;

  /** The first mark of each kind, in order. True is a beginning. */
  private final Set<Boolean> marks = new LinkedHashSet<>();

  private final GuestProcess process;

  private UntimedRun(Workload workload, Machine machine, int cpuCount, Closer resources)
      throws IOException {
    this.resources = resources;
    this.machine = machine;
    this.cpuCount = cpuCount;
    ProgramCommand command = workload.program();
    Optional<Checkpoint> start = workload.checkpoint();
    origin = start.isPresent() ? start.get().origin() : command.origin();
    seenEarlier = start.map(it -> it.manifest().seen()).orElse(SeenChip.NOTHING);
    files = new PrivateFiles(Files.createTempDirectory("corelocal-trial"));
    resources.register(files::discard);
    outputs = List.of(temporaryFile(), temporaryFile());
    GuestStreams streams =
        workload.streams(
            resources.register(workload.openInput()),
            resources.register(Files.newOutputStream(outputs.get(0))),
            resources.register(Files.newOutputStream(outputs.get(1))));
    names = command.names();
    appended = streams.appendedNames();
    used =
        new UsedFileRecorder(
            names, appended, start.map(it -> it.manifest().usedFiles()).orElse(List.of()));
    if (workload.executable().isPresent()) {
      used.beforeUse(workload.executable().get().toRealPath(), FileUse.CONTENTS);
    }
    process =
        resources.register(
            (GuestProcess) workload.reportingTo(used).load(streams, files, machine, platform()));
  }

  /** Loads a program or a checkpoint on a chip with so many CPUs. */
  public static UntimedRun start(Workload workload, Machine machine, int cpuCount)
      throws IOException {
    checkCanSave(workload);
    Closer resources = Closer.create();
    try {
      return new UntimedRun(workload, machine, cpuCount, resources);
    } catch (IOException | RuntimeException | Error e) {
      try (resources) {
        throw e;
      }
    }
  }

  private static void checkCanSave(Workload workload) {
    if (workload.isTrace() || workload.sample().isPresent()) {
      throw new BadInputException(
          "%s is a %s; name a RISC-V program or a checkpoint"
              .formatted(workload.label(), workload.isTrace() ? "trace" : "sample"));
    }
    if (workload.program().redirections.readsStream()) {
      throw new BadInputException(
          "'%s' reads a pipe or a device, which a checkpoint cannot read again; give it a file"
              .formatted(workload.command()));
    }
  }

  private Path temporaryFile() throws IOException {
    Path file = Files.createTempFile("corelocal-trial", "");
    resources.register(() -> Files.deleteIfExists(file));
    return file;
  }

  private Platform platform() {
    return new Platform() {
      @Override
      public int cpuCount() {
        return cpuCount;
      }

      @Override
      public void markRegion(boolean begins) {
        marks.add(begins);
      }
    };
  }

  /** Sets what executes its instructions. No result depends on that. */
  public void setExecutor(UntimedExecutor executor) {
    process.setExecutor(executor);
  }

  /**
   * Runs until it has executed so many instructions since the program's start, or has ended.
   *
   * @param mustStop is asked after each system call, and now and then between them
   */
  public void runTo(long position, BooleanSupplier mustStop) {
    process.advanceUntil(mustStop, Math.max(0, position - position()));
  }

  /** Returns how many instructions it has executed since the program's start. */
  public long position() {
    return process.executed();
  }

  public boolean hasEnded() {
    return process.hasEnded();
  }

  /** Returns the guest, to be asked for its status and warnings. Only this class may run it. */
  public Guest guest() {
    return process;
  }

  /** Whether its code has a mark for a region of interest, which it may never reach. */
  public boolean hasRegionMarks() {
    return process.hasRegionMarks();
  }

  public boolean hasBegunRegion() {
    return marks.contains(true);
  }

  public boolean hasEndedRegion() {
    return marks.contains(false);
  }

  /** Writes a checkpoint of a program that has not ended, and leaves the stream open. */
  public void save(OutputStream sink) throws IOException {
    if (process.fault().isPresent()) {
      // A write has failed on the host, so the guest is not where another run would be.
      throw new IOException("cannot save the program: " + process.fault().get());
    }
    Manifest manifest =
        new Manifest(
            position(),
            List.copyOf(marks),
            origin,
            seenEarlier.with(process.observed(), machine, cpuCount),
            used.files(files));
    CheckpointFile.write(
        sink,
        out -> {
          manifest.writeTo(out);
          for (Path output : outputs) {
            out.writeFile(output, 0);
          }
          new FileChangeWriter(files, names, used, appended, process.temporaryFolder())
              .writeTo(out);
        },
        process::save);
  }

  @Override
  public void close() throws IOException {
    resources.close();
  }
}
