package dev.corelocal.uniproc;

import dev.corelocal.BadInputException;
import dev.corelocal.CurrentCore;
import dev.corelocal.uniproc.internal.uncore.SharedFiles;
import dev.corelocal.uniproc.internal.uncore.SharedL2Link;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.PolicyException;
import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.measurement.Measurement;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * Runs one program on one core, from the command line. Under {@code corelocal launch} each core
 * runs this class, and they share the L2 and memory. One thread of each core may call it, once.
 */
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;
  private static final int NAME_COLUMNS = 22;

  private Main() {}

  /** Exits with the guest's status, or with 2 if it could not be started. */
  public static void main(String[] args) {
    int status;
    try (SharedFiles files = SharedFiles.open(Main::printError)) {
      status = asksForHelp(args) ? help() : run(Options.parse(args), files.view());
    } catch (BadInputException e) {
      printError(e.getMessage());
      status = BAD_INPUT;
    } catch (PolicyException | IOException e) {
      printError(e.getMessage());
      status = FAILED;
    }
    System.exit(status);
  }

  private static boolean asksForHelp(String[] args) {
    return args.length > 0 && args[0].equals("--help");
  }

  private static int help() {
    System.out.print(Options.USAGE);
    return 0;
  }

  private static int run(Options options, FileView files) {
    Program program = options.program(files);
    GuestStreams streams = new GuestStreams(System.in, System.out, System.err);
    try (GuestProcess process = GuestProcess.load(program, streams, options.machine())) {
      if (options.region().hasWarmupOrQuota() && process.hasRegionMarks()) {
        printError(
            "the program marks a region of interest, but --warmup and --instructions ignore it"
                + " here; skip its set-up with --fast-forward, or use corelocal run");
      }
      long startNanos = System.nanoTime();
      long executed =
          options.functional()
              ? runFunctional(process, options.region())
              : runDetailed(process, options.machine(), options.region());
      // Among several cores, the time that has passed is the others' too.
      if (CurrentCore.count() == 1) {
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        print("host.seconds", decimal(seconds, 3));
        print("host.mips", decimal(executed / seconds / 1e6, 2));
      }
      for (String warning : process.warnings()) {
        printError(warning);
      }
      if (process.fault().isPresent()) {
        printError(process.fault().get());
      }
      return process.hasEnded() ? process.exitStatus() : 0;
    }
  }

  private static long runFunctional(GuestProcess process, Region region) {
    long skipped =
        process.runFunctional(region.fastForward() + region.functionalWarmup() + region.warmup());
    long measured = process.runFunctional(region.instructions());
    print("instructions", measured);
    return skipped + measured;
  }

  private static long runDetailed(GuestProcess process, Machine machine, Region region) {
    SharedL2Link link = new SharedL2Link(machine);
    Measurement measurement =
        Measurement.start(machine, new HardwareThread(process, link::physical), link, region);
    link.connect();
    measurement.runToEndOfRegion();
    Counters counters = measurement.counters();
    counters.asMap().forEach(Main::print);
    link.policyCounters().asMap().forEach(Main::print);
    print("ipc", decimal(counters.ratio("instructions", "cycles"), 6));
    measurement.shortfall().ifPresent(Main::printError);
    return measurement.committed();
  }

  // A Formatter, and even +, would load classes that are a large part of a short run's time.
  private static void print(String name, Object value) {
    String gap = " ".repeat(Math.max(NAME_COLUMNS - name.length(), 0) + 1);
    System.err.print(String.join("", name, gap, value.toString(), "\n"));
  }

  private static String decimal(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
  }

  private static void printError(@Nullable String message) {
    System.err.println("uniproc: " + message);
  }
}
