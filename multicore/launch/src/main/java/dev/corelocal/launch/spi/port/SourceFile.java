package dev.corelocal.launch.spi.port;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.SimpleJavaFileObject;

/** A Java source file. An old tree mixes encodings, so each file's is worked out on its own. */
final class SourceFile extends SimpleJavaFileObject {
  private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/|//[^\\r\\n]*");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([^\\s;]+)\\s*;");

  private final Path path;
  private final String text;
  private final String packageName;

  SourceFile(Path path) throws IOException {
    super(path.toUri(), Kind.SOURCE);
    this.path = path;
    text = decode(Files.readAllBytes(path)).replaceFirst("^\uFEFF", "");
    Matcher declaration = PACKAGE.matcher(COMMENT.matcher(text).replaceAll(" "));
    packageName = declaration.find() ? declaration.group(1) : "";
  }

  private static String decode(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      boolean hasUtf16Mark = bytes.length > 1 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
      return new String(bytes, Charset.forName(hasUtf16Mark ? "UTF-16" : "windows-1252"));
    }
  }

  Path path() {
    return path;
  }

  /** Returns the qualified name of the class that the file is named after. */
  String className() {
    String simple = String.valueOf(path.getFileName()).replaceFirst("\\.java$", "");
    return packageName.isEmpty() ? simple : packageName + "." + simple;
  }

  /** Returns whether the file declares a class, be it public, nested or neither. */
  boolean declares(String className) {
    String outermost = className.replaceFirst("\\$.*", "");
    int dot = outermost.lastIndexOf('.');
    String declaration =
        "\\b(class|enum|interface|record)\\s+"
            + Pattern.quote(outermost.substring(dot + 1))
            + "\\b";
    return className().equals(outermost)
        || (packageName.equals(outermost.substring(0, Math.max(dot, 0)))
            && Pattern.compile(declaration).matcher(COMMENT.matcher(text).replaceAll(" ")).find());
  }

  /** Returns the folder above those of the file's package, or else the file's own. */
  Path root() {
    Path absolute = path.toAbsolutePath().normalize();
    Path relative = Path.of(className().replace('.', '/') + ".java");
    int levels = absolute.endsWith(relative) ? relative.getNameCount() : 1;
    for (int i = 0; i < levels; i++) {
      absolute = requireNonNull(absolute.getParent());
    }
    return absolute;
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
    return text;
  }
}
