package dev.corelocal.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.io.Resources;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/**
 * Derives the plain loop from the legacy model's sources, so that the two cannot drift apart.
 *
 * <ul>
 *   <li>The {@code CoreLocal} classes become one class, {@code Core}, so that each of their fields
 *       is a single load from {@code this}. Their members lose {@code static}, except constants and
 *       {@code Shared} fields.
 *   <li>The main class gives way to the resource {@code PlainLoop.java}.
 *   <li>The other classes stay as they are, and all marks go.
 * </ul>
 */
final class PlainLoopSources {
  static final String MAIN = "PlainLoop";

  private static final String CORE =
      """
      package %s;

      /** One core's state and stages. */
      final class Core {%s}
      """;

  private PlainLoopSources() {}

  /** Takes and returns source texts by the simple names of their classes. */
  static Map<String, String> derive(Map<String, String> marked) throws IOException {
    Map<String, String> plain = new TreeMap<>();
    Map<String, String> coreLocal = new TreeMap<>();
    marked.forEach(
        (name, text) -> (text.contains("\n@CoreLocal\n") ? coreLocal : plain).put(name, text));
    String members =
        coreLocal.values().stream()
            .map(PlainLoopSources::instanceMembers)
            .collect(joining())
            .replaceAll("\\b(" + String.join("|", coreLocal.keySet()) + ")\\.(?=\\w)", "");
    plain.put("Core", CORE.formatted(LegacyModel.PACKAGE, members));
    plain.remove(LegacyModel.MAIN);
    plain.put(
        MAIN,
        Resources.toString(Resources.getResource(PlainLoopSources.class, MAIN + ".java"), UTF_8));
    plain.replaceAll((name, text) -> withoutMarks(text));
    return plain;
  }

  private static String instanceMembers(String source) {
    int bodyStart = source.indexOf('{', source.indexOf("\nfinal class ")) + 1;
    String constructor = "  private \\w+\\(\\) \\{}\n\n";
    String staticButNotConstant =
        "(?m)^(  (?:@CoreClock )?(?:private )?)static (?!final \\w+ [A-Z])";
    return source
        .substring(bodyStart, source.lastIndexOf('}'))
        .replaceAll(constructor, "")
        .replaceAll(staticButNotConstant, "$1");
  }

  private static String withoutMarks(String source) {
    return source
        .replaceAll("import dev\\.corelocal\\.\\w+;\n", "")
        .replaceAll("@(CoreClock|Shared|SharedResource)\\s+", "");
  }
}
