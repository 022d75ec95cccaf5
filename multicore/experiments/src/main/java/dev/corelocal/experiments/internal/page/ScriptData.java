package dev.corelocal.experiments.internal.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;

/** A chart's data as compact JSON that is safe inside a {@code script} element. */
final class ScriptData {
  private static final JsonFactory FACTORY = new JsonFactory();

  /** The digits of {@code results.csv}, so that data saved from a page agrees with it. */
  private static final MathContext FULL = new MathContext(10);

  /** Long series are most of a page's bytes, and get fewer digits. */
  private static final MathContext SHORT = new MathContext(7);

  private static final int LONGEST_FULL_SERIES = 256;

  private ScriptData() {}

  static String of(Map<String, Object> data) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(data, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // Only a string can hold this character, and without it no text can end the element.
    return text.toString().replace("<", "\\u003c");
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> members) {
      json.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        json.writeFieldName(member.getKey().toString());
        write(member.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        write(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof double[] numbers) {
      json.writeStartArray();
      for (double number : numbers) {
        writeNumber(number, numbers.length > LONGEST_FULL_SERIES ? SHORT : FULL, json);
      }
      json.writeEndArray();
    } else if (value instanceof Double number) {
      writeNumber(number, FULL, json);
    } else {
      json.writeObject(value);
    }
  }

  private static void writeNumber(double number, MathContext digits, JsonGenerator json)
      throws IOException {
    if (Double.isFinite(number)) {
      json.writeNumber(new BigDecimal(number).round(digits).stripTrailingZeros());
    } else {
      json.writeNull();
    }
  }
}
