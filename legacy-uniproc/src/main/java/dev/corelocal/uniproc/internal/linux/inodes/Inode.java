package dev.corelocal.uniproc.internal.linux.inodes;

import dev.corelocal.uniproc.internal.state.SavedObject;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One file, folder or link. It stays the same through renaming, and outlives its last name. */
public final class Inode implements SavedObject {
  static final String KIND = "inode";

  public static final int OWNER_READS = 0400;
  public static final int OWNER_WRITES = 0200;

  private final Inodes table;
  private final FileType type;

  /** Its names in the guest's view of the host's files. */
  final List<Path> names = new ArrayList<>();

  /** What the guest called it when it last opened it. */
  String guestPath = "";

  @Nullable FileContents contents;

  private long number;
  private int permissions;
  private Timestamp accessed = Timestamp.START;
  private Timestamp modified = Timestamp.START;
  private Timestamp changed = Timestamp.START;

  Inode(Inodes table, FileType type, int permissions) {
    this.table = table;
    this.type = type;
    this.permissions = permissions;
  }

  public FileType type() {
    return type;
  }

  /** Files are numbered in the order in which the guest opens them or asks about them. */
  public void assignNumber() {
    if (number == 0) {
      number = table.newNumber();
    }
  }

  public long number() {
    assignNumber();
    return number;
  }

  /** Returns one of its names, unless all have been removed. */
  public Optional<Path> name() {
    return names.stream().findFirst();
  }

  public int linkCount() {
    return names.size();
  }

  public long sizeBytes() throws IOException {
    if (contents != null) {
      return contents.sizeBytes();
    }
    if (type == FileType.FOLDER) {
      return Page.BYTES;
    }
    return names.isEmpty() || type == FileType.PIPE ? 0 : table.storedBytes(names.get(0));
  }

  public int permissions() {
    return permissions;
  }

  /** Changes what the guest sees. The host's file keeps its own permissions. */
  public void setPermissions(int permissions) {
    this.permissions = permissions;
    changed = table.now();
  }

  public Timestamp accessed() {
    return accessed;
  }

  public Timestamp modified() {
    return modified;
  }

  public Timestamp changed() {
    return changed;
  }

  public void setTimes(Timestamp accessed, Timestamp modified) {
    this.accessed = accessed;
    this.modified = modified;
    changed = table.now();
  }

  void noteModified() {
    setTimes(accessed, table.now());
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeEnum(type);
  }

  /** Its names and its contents are left to the {@link SavedFiles}. */
  @Override
  public void save(StateWriter out) throws IOException {
    out.writeString(guestPath);
    out.writeLong(number);
    out.writeInt(permissions);
    accessed.save(out, table.time);
    modified.save(out, table.time);
    changed.save(out, table.time);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    guestPath = in.readString();
    number = in.readLong();
    permissions = in.readInt();
    accessed = Timestamp.restore(in, table.time);
    modified = Timestamp.restore(in, table.time);
    changed = Timestamp.restore(in, table.time);
  }
}
