package dev.corelocal.experiments.spi.config;

import com.google.common.reflect.ClassPath;
import dev.corelocal.BadInputException;
import dev.corelocal.launch.spi.classpath.EngineOnlyLoader;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.BranchPredictor;
import dev.corelocal.uniproc.policy.CachePolicy;
import dev.corelocal.uniproc.policy.Policy;
import dev.corelocal.uniproc.policy.PolicyContext;
import dev.corelocal.uniproc.policy.PolicyKey;
import dev.corelocal.uniproc.policy.Prefetcher;
import dev.corelocal.uniproc.policy.ReplacementPolicy;
import dev.corelocal.uniproc.spi.config.UserPolicies;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds replacement policies, prefetchers and branch predictors on users' class paths. */
final class PolicyFinder {
  private PolicyFinder() {}

  /** Returns the parent for a user's classes, which shows them the policies' interfaces too. */
  static ClassLoader newParentLoader() {
    return new EngineOnlyLoader(
        Policy.class,
        PolicyKey.class,
        PolicyContext.class,
        CachePolicy.class,
        ReplacementPolicy.class,
        Prefetcher.class,
        BranchPredictor.class,
        Access.class,
        Access.Kind.class);
  }

  /**
   * Returns the policies that service files list. If there are none, and the class path has no
   * other use, returns all the policies among its classes.
   */
  static List<Class<? extends Policy>> on(ClassLoader loader, boolean hasPlugins)
      throws IOException {
    List<Class<? extends Policy>> listed = UserPolicies.listedBy(loader);
    if (hasPlugins || !listed.isEmpty()) {
      return listed;
    }
    List<Class<? extends Policy>> found = new ArrayList<>();
    for (ClassPath.ClassInfo info : ClassPath.from(loader).getAllClasses()) {
      try {
        Class<?> type = info.load();
        if (Policy.class.isAssignableFrom(type)
            && !Modifier.isAbstract(type.getModifiers())
            && type.getCanonicalName() != null) {
          found.add(type.asSubclass(Policy.class));
        }
      } catch (UnsupportedClassVersionError e) {
        throw new BadInputException(
            info.getName() + " was compiled for a newer Java; give javac --release 17");
      } catch (LinkageError ignored) {
        // A library's class may need another library that is not there, and that nobody uses.
      }
    }
    found.sort(Comparator.comparing(Class::getName));
    return found;
  }
}
