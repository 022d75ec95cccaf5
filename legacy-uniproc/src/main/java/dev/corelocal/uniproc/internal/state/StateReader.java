package dev.corelocal.uniproc.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a {@link StateWriter} wrote, and no byte more. Whatever is malformed is a {@link
 * BadInputException}. No length in the stream sizes an allocation: only the bytes that come do.
 */
public final class StateReader {
  /** Far more than any process needs, and far less than the host's stack holds. */
  private static final int MOST_NESTED_OBJECTS = 32;

  /** Reads one value. */
  public interface ValueReader<T> {
    T read() throws IOException;
  }

  /** Reads one element of a collection, and puts it in its place. */
  public interface ElementReader {
    void read() throws IOException;
  }

  private final long version;
  private final InputStream in;
  private final Map<String, ValueReader<? extends SavedObject>> factories = new HashMap<>();
  private final List<SavedObject> objects = new ArrayList<>();
  private int nestedObjects;

  /** Reads the stream's version. */
  public StateReader(InputStream in) throws IOException {
    this.in = in;
    version = readLong();
    check(version > 0, "a version");
    if (version > StateWriter.VERSION) {
      throw new BadInputException(
          "the saved process has format version %s, and this release reads up to %s; use the release that saved it, or make the checkpoint again"
              .formatted(version, StateWriter.VERSION));
    }
  }

  /** Returns the version of the format that the stream has. */
  public long version() {
    return version;
  }

  /** Returns the error for a stream that has something which no process writes. */
  public static BadInputException malformed(String what) {
    return damaged("it has " + what + " that is not valid");
  }

  private static BadInputException damaged(String cause) {
    return new BadInputException(
        "the saved process is damaged: " + cause + "; copy or make the checkpoint again");
  }

  /** Refuses the stream unless something in it, such as "a mapping", is valid. */
  public void check(boolean isValid, String what) {
    if (!isValid) {
      throw malformed(what);
    }
  }

  public long readLong() throws IOException {
    long digits = 0;
    for (int shift = 0; shift < Long.SIZE; shift += StateWriter.DIGIT_BITS) {
      int next = in.read();
      requireBytes(next >= 0);
      digits |= (long) (next & ~StateWriter.MORE_DIGITS) << shift;
      if (next < StateWriter.MORE_DIGITS) {
        return (digits >>> 1) ^ -(digits & 1);
      }
    }
    throw malformed("a number");
  }

  /** Reads a number within bounds, which are both allowed. */
  public long readLong(long least, long most) throws IOException {
    long value = readLong();
    check(value >= least && value <= most, "a number");
    return value;
  }

  /** Reads a count of something, which leaves room to count on. */
  public long readCount() throws IOException {
    return readLong(0, Long.MAX_VALUE / 2);
  }

  public int readInt() throws IOException {
    return readInt(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** Reads a number within bounds, which are both allowed. */
  public int readInt(int least, int most) throws IOException {
    return (int) readLong(least, most);
  }

  public boolean readBoolean() throws IOException {
    return readInt(0, 1) == 1;
  }

  public Duration readDuration() throws IOException {
    return Duration.ofSeconds(readLong(), readInt(0, 999_999_999));
  }

  public byte[] readBytes() throws IOException {
    int count = readInt(0, Integer.MAX_VALUE);
    byte[] bytes = in.readNBytes(count);
    requireBytes(bytes.length == count);
    return bytes;
  }

  public String readString() throws IOException {
    return new String(readBytes(), UTF_8);
  }

  public <E extends Enum<E>> E readEnum(Class<E> type) throws IOException {
    String name = readString();
    return EnumSet.allOf(type).stream()
        .filter(constant -> constant.name().equals(name))
        .findFirst()
        .orElseThrow(() -> malformed("a name"));
  }

  /** Fills a block and returns true, or leaves it alone and returns false if it was all zeroes. */
  public boolean readBlock(byte[] block) throws IOException {
    boolean hasData = readBoolean();
    requireBytes(!hasData || in.readNBytes(block, 0, block.length) == block.length);
    return hasData;
  }

  /** Reads each element of a collection. */
  public void readEach(ElementReader reader) throws IOException {
    for (long left = readCount(); left > 0; left--) {
      reader.read();
    }
  }

  public <T> List<T> readList(ValueReader<T> reader) throws IOException {
    List<T> elements = new ArrayList<>();
    readEach(() -> elements.add(reader.read()));
    return elements;
  }

  /**
   * Says how to make the objects of a kind, from what their {@link SavedObject#saveOrigin} wrote.
   */
  public void declare(String kind, ValueReader<? extends SavedObject> factory) {
    if (factories.put(kind, factory) != null) {
      throw new IllegalStateException("two kinds of saved object are called " + kind);
    }
  }

  public <T extends SavedObject> T readObject(Class<T> type) throws IOException {
    T object = readObjectOrNull(type);
    if (object == null) {
      throw malformed("a reference");
    }
    return object;
  }

  public <T extends SavedObject> @Nullable T readObjectOrNull(Class<T> type) throws IOException {
    int place = readInt(StateWriter.NEW_OBJECT, objects.size());
    if (place == StateWriter.NO_OBJECT) {
      return null;
    }
    SavedObject object = place == StateWriter.NEW_OBJECT ? readNewObject() : objects.get(place - 1);
    check(type.isInstance(object), "a reference");
    return type.cast(object);
  }

  public <T extends SavedObject> List<T> readObjects(Class<T> type) throws IOException {
    return readList(() -> readObject(type));
  }

  private SavedObject readNewObject() throws IOException {
    ValueReader<? extends SavedObject> factory = factories.get(readString());
    if (factory == null || ++nestedObjects > MOST_NESTED_OBJECTS) {
      throw malformed("an object");
    }
    SavedObject object = factory.read();
    objects.add(object);
    object.restore(this);
    nestedObjects--;
    return object;
  }

  private static void requireBytes(boolean haveCome) {
    if (!haveCome) {
      throw damaged("it ends too soon");
    }
  }
}
