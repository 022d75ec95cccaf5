package dev.corelocal.chip.internal;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.guest.InstructionSink;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import dev.corelocal.uniproc.spi.trace.TraceGuest;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A guest that starts again each time that it ends well. The core and its caches stay warm. */
final class RestartingGuest implements Guest {
  /** Starts the guest afresh. */
  @FunctionalInterface
  interface Launcher {
    Guest launch() throws IOException;
  }

  private final Launcher launcher;
  private final Set<String> warnings = new LinkedHashSet<>();
  private Guest current;
  private @Nullable LongSupplier clock;
  private @Nullable String failure;
  private long restarts;

  RestartingGuest(Launcher launcher) throws IOException {
    this.launcher = launcher;
    current = launcher.launch();
  }

  long restarts() {
    return restarts;
  }

  @Override
  public InstructionStream stream() {
    return current.stream();
  }

  @Override
  public void handleTrap() {
    current.handleTrap();
    restartIfDone();
  }

  @Override
  public long runFunctional(long budget) {
    return runThroughRestarts(budget, left -> current.runFunctional(left));
  }

  @Override
  public long runPart(long budget) {
    return runThroughRestarts(budget, left -> current.runPart(left));
  }

  @Override
  public long runPart(long budget, InstructionSink sink) {
    return runThroughRestarts(budget, left -> current.runPart(left, sink));
  }

  @Override
  public void endParts() {
    if (!hasEnded()) {
      current.endParts();
      restartIfDone();
    }
  }

  private long runThroughRestarts(long budget, LongUnaryOperator run) {
    long spent = 0;
    while (spent < budget && !hasEnded()) {
      spent += run.applyAsLong(budget - spent);
      restartIfDone();
    }
    return spent;
  }

  private void restartIfDone() {
    if (!current.hasEnded() || current.exitStatus() != 0 || current.fault().isPresent()) {
      return;
    }
    if (current instanceof TraceGuest trace) {
      trace.rewind();
      restarts++;
      return;
    }
    warnings.addAll(current.warnings());
    current.close();
    try {
      current = launcher.launch();
    } catch (BadInputException | IOException e) {
      failure = "cannot start again: " + e.getMessage();
      return;
    }
    restarts++;
    if (clock != null) {
      current.setClock(clock);
    }
  }

  @Override
  public void setClock(LongSupplier cycles) {
    clock = cycles;
    current.setClock(cycles);
  }

  @Override
  public boolean hasEnded() {
    return current.hasEnded();
  }

  @Override
  public int exitStatus() {
    return current.exitStatus();
  }

  @Override
  public Optional<String> fault() {
    return current.fault().or(() -> Optional.ofNullable(failure));
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(warnings.stream(), current.warnings().stream()).distinct().toList();
  }

  @Override
  public void close() {
    current.close();
  }
}
