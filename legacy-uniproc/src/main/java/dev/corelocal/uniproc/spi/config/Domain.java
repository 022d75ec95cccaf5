package dev.corelocal.uniproc.spi.config;

import dev.corelocal.BadInputException;
import java.util.List;
import java.util.Locale;

/** The values that a key may take. Each is held as a number: a choice by its place in the list. */
public sealed interface Domain permits Domain.Range, Domain.Limit, Domain.Choice, Partition {
  /** Reads a value for {@code key}. */
  long parse(String key, String text);

  /** Writes a value as {@link #parse} reads it. */
  String format(long value);

  /** Describes the values, as in "1 to 16". */
  String describe();

  /** Returns the counts from {@code least} to {@code most}. */
  static Domain count(long least, long most) {
    return new Range(Quantity.COUNT, least, most, false);
  }

  /** Returns the sizes from {@code least} to {@code most} bytes. */
  static Range bytes(long least, long most) {
    return new Range(Quantity.BYTES, least, most, false);
  }

  /** Returns the powers of two from {@code least} to {@code most}. */
  static Domain powerOfTwo(Quantity quantity, long least, long most) {
    return new Range(quantity, least, most, true);
  }

  /** Returns these words. */
  static Domain choice(String... words) {
    return new Choice(List.of(words));
  }

  /** Numbers between two limits. */
  record Range(Quantity quantity, long least, long most, boolean powersOfTwo) implements Domain {
    @Override
    public long parse(String key, String text) {
      long value = quantity.parse(text).orElseThrow(() -> bad(key, quantity.expectation(), text));
      if (value < least || value > most || (powersOfTwo && Long.bitCount(value) != 1)) {
        throw bad(key, describe(), text);
      }
      return value;
    }

    @Override
    public String format(long value) {
      return quantity.format(value);
    }

    @Override
    public String describe() {
      return (powersOfTwo ? "a power of two from " : "") + format(least) + " to " + format(most);
    }
  }

  /** A range, or the word {@code unlimited}, as {@code ulimit} takes it. */
  record Limit(Range range) implements Domain {
    /** What stands for {@code unlimited}. */
    public static final long UNLIMITED = Long.MAX_VALUE;

    private static final String WORD = "unlimited";

    @Override
    public long parse(String key, String text) {
      if (text.strip().equalsIgnoreCase(WORD)) {
        return UNLIMITED;
      }
      try {
        return range.parse(key, text);
      } catch (BadInputException outside) {
        throw bad(key, describe(), text);
      }
    }

    @Override
    public String format(long value) {
      return value == UNLIMITED ? WORD : range.format(value);
    }

    @Override
    public String describe() {
      return range.describe() + ", or " + WORD;
    }
  }

  /** One of a few words, in any case. */
  record Choice(List<String> words) implements Domain {
    @Override
    public long parse(String key, String text) {
      int place = words.indexOf(text.strip().toLowerCase(Locale.ROOT));
      if (place < 0) {
        throw bad(key, describe(), text);
      }
      return place;
    }

    @Override
    public String format(long value) {
      return words.get((int) value);
    }

    @Override
    public String describe() {
      int last = words.size() - 1;
      return String.join(", ", words.subList(0, last)) + " or " + words.get(last);
    }
  }

  private static BadInputException bad(String key, String expected, String text) {
    return new BadInputException(key + " must be " + expected + ", not '" + text + "'", key);
  }
}
