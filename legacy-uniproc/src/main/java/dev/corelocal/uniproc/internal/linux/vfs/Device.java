package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Entropy;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.inodes.FileType;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** An open device, which makes up what is read and drops what is written. */
public final class Device extends OpenFile {
  static final String KIND = "device";

  /** The devices, each of which has its name in {@code /dev}. */
  enum Kind {
    NULL,
    ZERO,
    FULL,
    RANDOM,
    URANDOM;

    String fileName() {
      return name().toLowerCase(Locale.ROOT);
    }

    static Optional<Kind> at(String path) {
      return Arrays.stream(values()).filter(kind -> kind.path().equals(path)).findFirst();
    }

    String path() {
      return "/dev/" + fileName();
    }

    FileStatus status() {
      return FileStatus.of(FileType.DEVICE, 2);
    }
  }

  private final Kind kind;
  private final Entropy entropy;

  Device(Kind kind, Entropy entropy, int flags) {
    super(flags);
    this.kind = kind;
    this.entropy = entropy;
  }

  Kind kind() {
    return kind;
  }

  /** Whether it can be mapped, as memory that starts as zeroes. */
  public boolean mapsZeroes() {
    return kind == Kind.ZERO;
  }

  @Override
  public void read(ByteBuffer buffer) {
    switch (kind) {
      case NULL -> {}
      case ZERO, FULL -> buffer.put(new byte[buffer.remaining()]);
      case RANDOM, URANDOM -> buffer.put(entropy.next(buffer.remaining()));
    }
  }

  @Override
  public void write(ByteBuffer buffer) {
    Errno.ENOSPC.throwIf(kind == Kind.FULL);
    buffer.position(buffer.limit());
  }

  @Override
  public FileStatus status() {
    return kind.status();
  }

  @Override
  public long position() {
    return 0;
  }

  @Override
  public void seek(long position) {}

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeEnum(kind);
  }
}
