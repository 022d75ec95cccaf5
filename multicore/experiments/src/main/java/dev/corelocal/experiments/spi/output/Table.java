package dev.corelocal.experiments.spi.output;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Text in aligned columns, for a terminal or a page. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();
  private final List<String> formats = new ArrayList<>();

  /** The places in a row's values that have no column. */
  private final BitSet leftOut = new BitSet();

  /** Creates a table with no columns. */
  public Table() {
    rows.add(new ArrayList<>());
  }

  /** Adds a column. One whose format is {@code %s} holds text, and is aligned to the left. */
  public Table column(String heading, String format) {
    rows.get(0).add(heading);
    formats.add(format);
    return this;
  }

  /** Adds a column that is left out unless it applies. Each row has a value for it either way. */
  public Table columnIf(boolean applies, String heading, String format) {
    if (applies) {
      return column(heading, format);
    }
    leftOut.set(formats.size() + leftOut.cardinality());
    return this;
  }

  /** Adds a row with a value for each column. */
  public void row(Object... values) {
    List<String> cells = new ArrayList<>();
    for (int i = leftOut.nextClearBit(0); i < values.length; i = leftOut.nextClearBit(i + 1)) {
      cells.add(String.format(Locale.ROOT, formats.get(cells.size()), values[i]));
    }
    rows.add(cells);
  }

  /** Whether it has more than its headings. */
  public boolean hasRows() {
    return rows.size() > 1;
  }

  /** Returns the headings, and then each row's cells. */
  public List<List<String>> cells() {
    return rows.stream().map(List::copyOf).toList();
  }

  /** Whether a column holds text, and not numbers. */
  public boolean isText(int column) {
    return formats.get(column).equals("%s");
  }

  @Override
  public String toString() {
    int[] widths = new int[formats.size()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      List<String> cells = new ArrayList<>();
      for (int column = 0; column < widths.length; column++) {
        cells.add(
            isText(column)
                ? Strings.padEnd(row.get(column), widths[column], ' ')
                : Strings.padStart(row.get(column), widths[column], ' '));
      }
      text.append(String.join("  ", cells).stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
