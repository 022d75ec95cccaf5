package dev.corelocal.uniproc.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Writes what a {@link StateReader} reads. A number takes fewer bytes the nearer it is to zero. */
public final class StateWriter {
  static final int VERSION = 2;

  // A reference is one of these, or else the object's place among those written, counted from 1.
  static final int NO_OBJECT = 0;
  static final int NEW_OBJECT = -1;

  static final int DIGIT_BITS = 7;
  static final int MORE_DIGITS = 1 << DIGIT_BITS;

  private static final int BUFFER_BYTES = 1 << 16;

  /** Writes one element of a collection, in at least one byte. */
  public interface ElementWriter<T> {
    void write(T element) throws IOException;
  }

  private final OutputStream out;
  private final IdentityHashMap<SavedObject, Integer> places = new IdentityHashMap<>();
  private byte[] zeroes = new byte[0];

  /** Begins a stream with its version. */
  public StateWriter(OutputStream target) throws IOException {
    out = new BufferedOutputStream(target, BUFFER_BYTES);
    writeInt(VERSION);
  }

  /** Writes a zigzag LEB128 number, as Protocol Buffers do a {@code sint64}. */
  public void writeLong(long value) throws IOException {
    long digits = (value << 1) ^ (value >> (Long.SIZE - 1));
    for (; digits >>> DIGIT_BITS != 0; digits >>>= DIGIT_BITS) {
      out.write((int) digits | MORE_DIGITS);
    }
    out.write((int) digits);
  }

  public void writeInt(int value) throws IOException {
    writeLong(value);
  }

  /** Writes a boolean and returns it, so that what follows can depend on it. */
  public boolean writeBoolean(boolean value) throws IOException {
    writeInt(value ? 1 : 0);
    return value;
  }

  public void writeDuration(Duration value) throws IOException {
    writeLong(value.getSeconds());
    writeInt(value.getNano());
  }

  public void writeBytes(byte[] bytes) throws IOException {
    writeInt(bytes.length);
    out.write(bytes);
  }

  public void writeString(String text) throws IOException {
    writeBytes(text.getBytes(UTF_8));
  }

  /** Writes a constant by its name, which is therefore part of the format. */
  public void writeEnum(Enum<?> constant) throws IOException {
    writeString(constant.name());
  }

  /** Writes bytes whose number the reader knows. If all are zero, they take one byte. */
  public void writeBlock(byte[] block) throws IOException {
    if (writeBoolean(!isZero(block))) {
      out.write(block);
    }
  }

  /** Whether a block holds nothing but zeroes. */
  public boolean isZero(byte[] block) {
    if (zeroes.length != block.length) {
      zeroes = new byte[block.length];
    }
    return Arrays.equals(block, zeroes);
  }

  /** Writes a collection, whose order must not depend on hash codes. */
  public <T> void writeAll(Collection<T> elements, ElementWriter<T> writer) throws IOException {
    writeInt(elements.size());
    for (T element : elements) {
      writer.write(element);
    }
  }

  /** Writes an object the first time, and a reference to it from then on. */
  public void writeObject(@Nullable SavedObject object) throws IOException {
    if (object == null) {
      writeInt(NO_OBJECT);
    } else if (places.containsKey(object)) {
      writeInt(places.get(object));
    } else {
      writeInt(NEW_OBJECT);
      object.saveOrigin(this);
      places.put(object, places.size() + 1);
      object.save(this);
    }
  }

  /**
   * Begins an object with the name by which its factory is {@linkplain StateReader#declare
   * declared}.
   */
  public void writeKind(String kind) throws IOException {
    writeString(kind);
  }

  /** Passes all that was written on to the target, and flushes that. */
  public void flush() throws IOException {
    out.flush();
  }
}
