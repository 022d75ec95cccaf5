package dev.corelocal.uniproc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.testing.Outcome;
import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.spi.cache.PrivateL2;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.measurement.Measurement;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;

/** The ways to run a guest. The tests against QEMU go through every one. */
public enum RunMode {
  FUNCTIONAL {
    @Override
    void runToEnd(GuestProcess process) {
      process.runFunctional(Long.MAX_VALUE);
    }
  },
  STEPPED {
    @Override
    void runToEnd(GuestProcess process) {
      while (!process.hasEnded()) {
        if (Instruction.kind(process.stream().step()) == Kind.TRAP) {
          process.handleTrap();
        }
      }
    }
  },
  DETAILED {
    @Override
    void runToEnd(GuestProcess process) {
      runOn(Machines.modern(), process);
    }
  },
  IN_ORDER {
    @Override
    void runToEnd(GuestProcess process) {
      runOn(Machines.modern("core.model=in_order"), process);
    }
  },
  FIXED_CPI {
    @Override
    void runToEnd(GuestProcess process) {
      runOn(Machines.modern("core.model=fixed_cpi"), process);
    }
  };

  public static final long CLOCK_HERTZ = 1_000_000_000;

  /** What a guest may write to, unless a test has a limit of its own. */
  public static final long MEMORY_BYTES = 8L << 30;

  /** The machine as a guest sees it. */
  public static final Machine MACHINE =
      Machines.modern("core.frequency=" + CLOCK_HERTZ, "guest.memory=" + MEMORY_BYTES);

  abstract void runToEnd(GuestProcess process);

  private static void runOn(Machine machine, GuestProcess process) {
    Measurement.start(machine, process, new PrivateL2(machine), Region.WHOLE).runToEndOfRegion();
  }

  /** Runs a program in a folder, with an empty environment. */
  public Outcome run(Path executable, Path folder, String input, String... arguments) {
    var in = new ByteArrayInputStream(input.getBytes(UTF_8));
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var program = new Program(executable, List.of(arguments), List.of(), folder);
    try (var process = GuestProcess.load(program, new GuestStreams(in, out, err), MACHINE)) {
      runToEnd(process);
      return new Outcome(process.exitStatus(), out.toString(UTF_8), err.toString(UTF_8));
    }
  }
}
