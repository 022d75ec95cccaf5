package dev.corelocal.launch.spi;

import com.google.common.base.Suppliers;
import dev.corelocal.BadInputException;
import dev.corelocal.launch.spi.classpath.RewritingLoader;
import dev.corelocal.processor.spi.ClassPathCheck;
import dev.corelocal.processor.spi.LoadTimeWeaver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A class path that has passed its check, and how its classes are woven as they load. Thread-safe.
 *
 * @param hasSteps whether cores rest only between the calls of a loop's body
 */
record CheckedClassPath(RewritingLoader.Rewrite weaver, boolean hasSteps, List<String> warnings) {
  /** Checks a class path, unless an earlier launch has checked these very files. */
  static CheckedClassPath of(List<Path> entries) throws IOException {
    Optional<ClassPathCache> cache =
        Optional.ofNullable(System.getProperty(UserSimulator.CACHE_PROPERTY))
            .flatMap(folder -> ClassPathCache.in(Path.of(folder), entries));
    Optional<Set<String>> toRewrite = cache.flatMap(ClassPathCache::read);
    if (toRewrite.isPresent()) {
      return new CheckedClassPath(
          analysingOnDemand(entries, toRewrite.get()), /* hasSteps= */ false, List.of());
    }
    LoadTimeWeaver weaver = new LoadTimeWeaver(check(entries), Optional.empty());
    // Every launch is to give the warnings.
    cache
        .filter(known -> weaver.warnings().isEmpty())
        .ifPresent(known -> known.write(weaver.classesToRewrite()));
    return new CheckedClassPath(weaver::apply, /* hasSteps= */ false, weaver.warnings());
  }

  /** Checks a class path whose main loop calls this body. */
  static CheckedClassPath withSteps(List<Path> entries, LoopBody body) throws IOException {
    LoadTimeWeaver weaver = new LoadTimeWeaver(check(entries), Optional.of(body.boundaries()));
    return new CheckedClassPath(weaver::apply, weaver.hasSteps(), weaver.warnings());
  }

  private static ClassPathCheck check(List<Path> entries) throws IOException {
    ClassPathCheck check = ClassPathCheck.of(entries);
    if (!check.problems().isEmpty()) {
      check.close();
      throw new BadInputException(String.join("\n", check.problems()));
    }
    return check;
  }

  /** Most launches load no class that needs rewriting. */
  private static RewritingLoader.Rewrite analysingOnDemand(
      List<Path> entries, Set<String> toRewrite) {
    Supplier<LoadTimeWeaver> weaver =
        Suppliers.memoize(() -> new LoadTimeWeaver(ClassPathCheck.of(entries), Optional.empty()));
    return (name, stored) -> toRewrite.contains(name) ? weaver.get().apply(name, stored) : stored;
  }
}
