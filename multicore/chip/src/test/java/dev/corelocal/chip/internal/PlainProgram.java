package dev.corelocal.chip.internal;

import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.memory.spi.SharedMemory;
import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.linux.Cpu;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.linux.Platform;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;

/** One program of the {@link PlainLoop}, which takes spare hardware threads as it needs them. */
final class PlainProgram implements Platform {
  private final int addressSpace;
  private final PlainThread home;
  private final Queue<PlainThread> spares;
  private final int cpuCount;
  private final List<PlainThread> threads = new ArrayList<>();
  private GuestProcess process;
  private SharedMemory memory;

  PlainProgram(int addressSpace, PlainThread home, Queue<PlainThread> spares, int cpuCount) {
    this.addressSpace = addressSpace;
    this.home = home;
    this.spares = spares;
    this.cpuCount = cpuCount;
  }

  /** Loads a program that is not a trace. It has no input, and its output is dropped. */
  void load(Workload workload, Region region) throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    GuestStreams streams = new GuestStreams(InputStream.nullInputStream(), nowhere, nowhere);
    process = (GuestProcess) workload.load(streams, FileView.HOST, home.core.machine, this);
    memory = new SharedMemory(process);
    take(home);
    home.load(process, region);
  }

  boolean needsBarriers() {
    return cpuCount > 1 && process.isThreaded() && !process.hasEnded();
  }

  void runBarrier() {
    memory.runBarrier();
  }

  @Override
  public int cpuCount() {
    return cpuCount;
  }

  @Override
  public Cpu newHome() {
    return home.cpu;
  }

  @Override
  public Optional<Cpu> takeSpare() {
    return Optional.ofNullable(spares.poll()).map(this::takeSpare);
  }

  /** It serves a program that is alone on its chip, and so knows the CPUs by the chip's numbers. */
  @Override
  public Optional<Cpu> takeSpareIn(BitSet mask) {
    Optional<PlainThread> spare = spares.stream().filter(it -> mask.get(it.number)).findFirst();
    spare.ifPresent(spares::remove);
    return spare.map(this::takeSpare);
  }

  private Cpu takeSpare(PlainThread spare) {
    take(spare);
    home.core.link.makeCoherent();
    spare.core.link.makeCoherent();
    return spare.cpu;
  }

  private void take(PlainThread thread) {
    thread.assignTo(addressSpace);

    threads.add(thread);
  }

  @Override
  public void markRegion(boolean begins) {
    threads.forEach(thread -> thread.markRegion(begins));
  }
}
