package dev.corelocal.compatibility;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The base of test classes that run once for each release. */
@ParameterizedClass(name = "{0}")
@MethodSource("dev.corelocal.compatibility.Release#all")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class AgainstEachRelease {
  @Parameter Release release;
  @TempDir Path folder;

  final Build today = Build.TODAY;
  Build released;

  /** Has the release make what the tests of a class share, in a folder that outlasts them. */
  void prepare(Path shared) throws IOException {}

  @BeforeParameterizedClassInvocation(injectArguments = false)
  final void prepareIfBuilt(@TempDir Path shared) throws IOException {
    if (release.isBuilt()) {
      released = release.build();
      prepare(shared);
    }
  }

  /** Skips test by test, since Maven does not count the tests of a class that skips as a whole. */
  @BeforeEach
  final void requireBuild() throws IOException {
    release.requireBuilt();
  }
}
