package dev.corelocal.processor.spi.marks;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.primitives.Ints;
import dev.corelocal.BadInputException;
import java.util.Map;

/**
 * A mark for the classes and members whose names fit a pattern.
 *
 * @param elements the values that the annotation gets, by the names of its elements
 * @param place where the user gave the rule, such as {@code --clock} or {@code marks.toml:7: clock}
 */
public record MarkRule(Mark mark, NamePattern pattern, Map<String, Object> elements, String place) {
  /** Sorts the elements, so that a rule always gives the same bytes. */
  public MarkRule {
    elements = ImmutableSortedMap.copyOf(elements);
  }

  /** Reads the value of a mark's option. */
  public static MarkRule ofOption(Mark mark, String text) {
    return parse(mark, text, "--" + mark.key());
  }

  /** Reads a pattern, which may follow a counter's name or a callback's latency and {@code =}. */
  public static MarkRule parse(Mark mark, String text, String place) {
    int equalsSign = mark == Mark.COUNTER || mark == Mark.CORE_CALLBACK ? text.indexOf('=') : -1;
    String prefix = text.substring(0, Math.max(equalsSign, 0));
    Map<String, Object> elements = Map.of();
    if (!prefix.isEmpty()) {
      elements =
          mark == Mark.COUNTER
              ? Map.of("value", prefix)
              : Map.of("latency", latencyCycles(prefix, place));
    }
    return new MarkRule(mark, new NamePattern(text.substring(equalsSign + 1)), elements, place);
  }

  private static int latencyCycles(String text, String place) {
    Integer cycles = Ints.tryParse(text);
    if (cycles == null || cycles < 1) {
      throw new BadInputException(
          "%s: the latency '%s' is not a whole number of cycles, from 1 up; write 10=sim.L1.fill"
              .formatted(place, text));
    }
    return cycles;
  }
}
