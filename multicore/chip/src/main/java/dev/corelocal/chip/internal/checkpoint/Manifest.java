package dev.corelocal.chip.internal.checkpoint;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The start of a checkpoint's contents: all that is needed to check it before a run.
 *
 * @param position how many instructions the program has executed
 * @param marks the first region mark of each kind that it has passed, in order; true is a beginning
 * @param usedFiles its binary, and the inputs and libraries that it has used
 */
public record Manifest(
    long position, List<Boolean> marks, Origin origin, SeenChip seen, List<UsedFile> usedFiles) {
  public Manifest {
    marks = List.copyOf(marks);
    usedFiles = List.copyOf(usedFiles);
  }

  public void writeTo(ContentOutput out) throws IOException {
    out.writeLong(position);
    out.writeInt(marks.size());
    for (boolean begins : marks) {
      out.writeBoolean(begins);
    }
    origin.writeTo(out);
    seen.writeTo(out);
    out.writeInt(usedFiles.size());
    for (UsedFile file : usedFiles) {
      file.writeTo(out);
    }
  }

  public static Manifest read(ContentInput in) throws IOException {
    long position = in.readLong();
    List<Boolean> marks = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      marks.add(in.readBoolean());
    }
    Origin origin = Origin.read(in);
    SeenChip seen = SeenChip.read(in);
    List<UsedFile> usedFiles = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      usedFiles.add(UsedFile.read(in));
    }
    return new Manifest(position, marks, origin, seen, usedFiles);
  }
}
