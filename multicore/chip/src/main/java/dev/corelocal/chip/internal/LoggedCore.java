package dev.corelocal.chip.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.chip.spi.config.LoggedRange;
import dev.corelocal.engine.spi.BuiltInStepper;
import dev.corelocal.uniproc.spi.measurement.CoreModels;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.model.StepLog;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import org.jspecify.annotations.Nullable;

/** A core whose pipeline is logged. If the log cannot be written, the core runs on regardless. */
final class LoggedCore implements BuiltInStepper, Closeable {
  private final ChipCore core;
  private final StepLog log;
  private boolean logging = true;
  private @Nullable IOException failure;

  LoggedCore(ChipCore core, Region region, LoggedRange range, OutputStream out) throws IOException {
    this.core = core;
    var writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    log = CoreModels.pipelineLog(writer, region.warmup(), range.from(), range.count());
  }

  @Override
  public void start() {
    core.start();
  }

  @Override
  public boolean step() {
    boolean goesOn = logging ? core.stepOnce() : core.step();
    if (logging) {
      try {
        logging = log.observeStep();
      } catch (IOException e) {
        failure = e;
        logging = false;
      }
    }
    return goesOn;
  }

  @Override
  public void finish() {
    core.finish();
  }

  @Override
  public void close() throws IOException {
    try (log) {
      if (failure != null) {
        throw failure;
      }
    }
  }
}
