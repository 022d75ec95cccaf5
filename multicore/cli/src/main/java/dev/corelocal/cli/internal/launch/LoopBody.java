package dev.corelocal.cli.internal.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.reflect.ClassPath;
import dev.corelocal.cli.internal.input.BadInputException;
import dev.corelocal.processor.internal.stepping.LoopRewriter;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Finds the loops around the method that {@code --step} names. */
final class LoopBody {
  private LoopBody() {}

  /**
   * Returns the rewritten class files, by class name.
   *
   * @param method {@code CLASS.METHOD}, or just the name of a method of the main class
   */
  static Map<String, byte[]> rewriteLoops(String method, String mainClass, ClassLoader loader)
      throws BadInputException, IOException {
    String dotted = method.replaceFirst("::|#", ".").replaceFirst("\\(\\)$", "");
    int dot = dotted.lastIndexOf('.');
    String owner = dot < 0 ? mainClass : dotted.substring(0, dot);
    String name = dotted.substring(dot + 1);
    LoopRewriter rewriter = new LoopRewriter(owner, name, Loop.class);
    String ownerInClassFile = new String(owner.replace('.', '/').getBytes(UTF_8), ISO_8859_1);
    Map<String, byte[]> rewritten = new HashMap<>();
    for (ClassPath.ClassInfo type : ClassPath.from(loader).getAllClasses()) {
      byte[] bytes = type.asByteSource().read();
      try {
        if (new String(bytes, ISO_8859_1).contains(ownerInClassFile)) {
          rewriter.rewrite(bytes).ifPresent(changed -> rewritten.put(type.getName(), changed));
        }
      } catch (IllegalArgumentException e) {
        throw new BadInputException("--step", e);
      }
    }
    if (rewritten.isEmpty()) {
      throw new BadInputException(
          "--step: no loop calls %s.%s; name the method that the main loop calls, with its package"
              .formatted(owner, name));
    }
    return rewritten;
  }
}
