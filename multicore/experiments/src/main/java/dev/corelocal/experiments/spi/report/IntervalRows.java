package dev.corelocal.experiments.spi.report;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.corelocal.engine.plugin.Interval;
import dev.corelocal.engine.plugin.Series;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;

/** Writes {@code intervals.csv}. No field needs quotes: the engine limits the names of series. */
final class IntervalRows {
  private static final int FORMAT = 1;

  private final Writer out;
  private final List<MemoryColumn> memoryColumns;
  private final StringBuilder row = new StringBuilder();
  private String seconds = "";
  private boolean measured;

  /** Writes the header. Only the series' names have dots, so no two columns can share one. */
  IntervalRows(Writer out, List<MemoryColumn> memoryColumns, List<Series> series)
      throws IOException {
    this.out = out;
    this.memoryColumns = memoryColumns;
    row.append("seconds,part,measured,instructions,cycles,ipc,l2Misses");
    memoryColumns.forEach(column -> row.append(',').append(column.heading));
    row.append(",hertz,voltageRatio");
    series.forEach(each -> row.append(',').append(each.fullName()));
    out.append(row).append(",format\n");
  }

  void beginInterval(Interval interval) {
    seconds = text(interval.endSeconds());
    measured = interval.measured();
  }

  void write(String part, Sample sample) throws IOException {
    row.setLength(0);
    row.append(seconds).append(',').append(part).append(',').append(measured);
    add(sample.instructions());
    row.append(',').append(sample.cycles());
    add(
        sample.instructions().isPresent()
            ? (double) sample.instructions().getAsLong() / sample.cycles()
            : Double.NaN);
    add(sample.l2Misses());
    for (MemoryColumn column : memoryColumns) {
      row.append(',').append(Objects.toString(sample.memory().get(column), ""));
    }
    row.append(',').append(sample.hertz());
    add(sample.voltageRatio());
    for (double value : sample.series()) {
      add(value);
    }
    out.append(row.append(',').append(FORMAT).append('\n'));
  }

  private void add(OptionalLong count) {
    row.append(',');
    if (count.isPresent()) {
      row.append(count.getAsLong());
    }
  }

  private void add(double value) {
    row.append(',');
    if (Double.isFinite(value)) {
      row.append(text(value));
    }
  }

  /** Jackson's own printer is fast, loses nothing, and gives the same digits on every JDK. */
  private static String text(double value) {
    return NumberOutput.toString(value, /* useFastWriter= */ true);
  }
}
