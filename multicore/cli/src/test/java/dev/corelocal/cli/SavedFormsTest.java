package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A file gives the same result however it was saved, and wherever in the world it is run. */
class SavedFormsTest {
  private static final Map<String, Function<String, byte[]>> FORMS =
      Map.of(
          "a byte-order mark", text -> ("\uFEFF" + text).getBytes(UTF_8),
          "CRLF", text -> text.replace("\n", "\r\n").getBytes(UTF_8),
          "UTF-16 from Notepad", text -> ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_16LE),
          "big-endian UTF-16", text -> text.getBytes(UTF_16),
          "a Windows-1252 comment",
              text -> ("# 25 °C – café\n" + text).getBytes(Charset.forName("windows-1252")),
          "blank lines",
              text -> ("\n".repeat(20_000) + text.replace("\n", "\n \t\n\n")).getBytes(UTF_8),
          "no last newline", text -> text.stripTrailing().getBytes(UTF_8),
          "other units",
              text ->
                  text.replace("KiB", " kib")
                      .replace("GHz", " ghz")
                      .replace("ms", " MS")
                      .getBytes(UTF_8));

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void everyFormGivesTheSameResult(Samples sample) throws Exception {
    String expected = sample.resultOf(sample.file(), folder);
    Path file = folder.resolve(sample.file().getFileName());

    for (var form : FORMS.entrySet()) {
      Files.write(file, form.getValue().apply(Files.readString(sample.file())));
      assertWithMessage(form.getKey()).that(sample.resultOf(file, folder)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @EnumSource
  void localeAndTimeZoneChangeNothing(Samples sample) throws Exception {
    String expected = sample.resultOf(sample.file(), folder);
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
      for (String tag : List.of("tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertWithMessage(tag).that(sample.resultOf(sample.file(), folder)).isEqualTo(expected);
      }
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }
}
