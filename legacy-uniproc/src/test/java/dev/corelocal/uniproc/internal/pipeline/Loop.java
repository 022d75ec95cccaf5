package dev.corelocal.uniproc.internal.pipeline;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.spi.cache.PrivateL2;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.measurement.Measurement;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A microbenchmark: an endless loop of assembly, measured in its steady state. */
public final class Loop {
  private static final int ITERATIONS = 1200;

  private final Path program;
  private final int instructionsPerIteration;
  private int warmupIterations = 2000;

  /** {@code body} is followed by a jump back, which the count includes. s0 points to 64 MiB. */
  public Loop(Path folder, String setUp, String body, int instructionsPerIteration)
      throws Exception {
    String source =
        """
        .option norvc
        .option norelax
        .lcomm space, 65 << 20
        .globl _start
        _start: lla s0, space + 4095; srli s0, s0, 12; slli s0, s0, 12
        %s
        j loop
        .balign 64
        loop: %s
        j loop
        """
            .formatted(setUp, body);
    Path file = Files.writeString(Files.createTempFile(folder, "loop", ".s"), source);
    this.program = RiscV.compile(file, folder, "-nostdlib");
    this.instructionsPerIteration = instructionsPerIteration;
  }

  /** Returns set-up that links lines from s0 in a ring, {@code strideBytes} apart. */
  public static String ring(int nodes, int strideBytes) {
    return """
    li t0, %s; li t1, %s; mv t2, s0
    1: add t3, t2, t1; sd t3, 0(t2); mv t4, t2; mv t2, t3; addi t0, t0, -1; bnez t0, 1b
    sd s0, 0(t4)
    """
        .formatted(nodes, strideBytes);
  }

  /** Lengthens the warm-up, so that it outlasts a long set-up. */
  public Loop afterIterations(int iterations) {
    warmupIterations = iterations;
    return this;
  }

  public Path program() {
    return program;
  }

  /** Loads the program for each of some threads. */
  public List<Guest> copies(int count) throws Exception {
    List<Guest> guests = new ArrayList<>();
    for (int copy = 0; copy < count; copy++) {
      guests.add(Guests.loadSilent(program, 1L << 30));
    }
    return guests;
  }

  public double cycles(String... settings) throws Exception {
    return perIteration("cycles", settings);
  }

  public double perIteration(String counter, String... settings) throws Exception {
    return perIteration(measure(settings), counter);
  }

  public static double perIteration(Counters measured, String counter) {
    return (double) measured.get(counter) / ITERATIONS;
  }

  public Counters measure(String... settings) throws Exception {
    return measure(Machines.modern(settings));
  }

  public Counters measure(Machine machine) throws Exception {
    long length = instructionsPerIteration;
    return measure(machine, new Region(0, warmupIterations * length, ITERATIONS * length));
  }

  public Counters measure(Machine machine, Region region) throws Exception {
    try (GuestProcess process = Guests.loadSilent(program, 1L << 30)) {
      Measurement measurement = Measurement.start(machine, process, new PrivateL2(machine), region);
      measurement.runToEndOfRegion();
      assertThat(process.fault()).isEmpty();
      return measurement.counters();
    }
  }
}
