package dev.corelocal.uniproc.internal.kanata;

import java.io.IOException;
import java.io.Writer;

/** Writes the commands of version 4 of the Kanata format, which the Konata viewer reads. */
public final class KanataWriter {
  private static final int NO_CYCLE = -1;
  private static final int MAIN_LANE = 0;

  private final Writer out;
  private long writtenCycle = NO_CYCLE;
  private long cycle;
  private long instructions;
  private long retired;

  public KanataWriter(Writer out) throws IOException {
    this.out = out;
    out.write("Kanata\t0004\n");
  }

  /** Sets the cycle of the commands that follow. It must not go back. */
  public void advanceTo(long cycle) {
    this.cycle = cycle;
  }

  /** Returns the id by which the other commands name a new instruction. */
  public long introduce(long number, String label) throws IOException {
    long id = instructions++;
    write("I", id, number, "0");
    write("L", id, 0, label);
    return id;
  }

  public void addTooltip(long id, String text) throws IOException {
    write("L", id, 1, text);
  }

  public void startStage(long id, String stage) throws IOException {
    write("S", id, MAIN_LANE, stage);
  }

  public void addDependency(long consumerId, long producerId) throws IOException {
    write("W", consumerId, producerId, "0");
  }

  public void retire(long id) throws IOException {
    write("R", id, retired++, "0");
  }

  public void flush(long id) throws IOException {
    write("R", id, retired, "1");
  }

  private void write(String command, long id, long second, String third) throws IOException {
    if (cycle != writtenCycle) {
      out.write(
          (writtenCycle == NO_CYCLE ? "C=\t" + cycle : "C\t" + (cycle - writtenCycle)) + "\n");
      writtenCycle = cycle;
    }
    out.write(command + "\t" + id + "\t" + second + "\t" + third + "\n");
  }
}
