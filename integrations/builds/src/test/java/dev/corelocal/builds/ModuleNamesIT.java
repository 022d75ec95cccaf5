package dev.corelocal.builds;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The published jars as modules. */
class ModuleNamesIT {
  private static ModuleDescriptor descriptorOf(Path jar) {
    return Iterables.getOnlyElement(ModuleFinder.of(jar).findAll()).descriptor();
  }

  @ParameterizedTest
  @CsvSource({
    "annotations, dev.corelocal",
    "processor, corelocal.processor",
    "multicore/engine, corelocal.engine",
    "multicore/chip, corelocal.chip",
    "multicore/memory, corelocal.memory",
    "multicore/translator, corelocal.translator",
    "multicore/power, corelocal.power",
    "multicore/studies, corelocal.studies",
    "integrations/junit, corelocal.junit"
  })
  void nameDoesNotDependOnTheFile(String module, String name, @TempDir Path folder)
      throws IOException {
    Path renamed = Files.copy(UserProject.jarOf(module), folder.resolve("renamed.jar"));

    assertThat(descriptorOf(renamed).name()).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"annotations", "multicore/engine"})
  void descriptorExportsEveryPackageButTheInternalOnes(String module) {
    ModuleDescriptor descriptor = descriptorOf(UserProject.jarOf(module));

    assertThat(descriptor.exports().stream().map(ModuleDescriptor.Exports::source).toList())
        .containsExactlyElementsIn(
            descriptor.packages().stream().filter(name -> !name.contains(".internal")).toList());
  }
}
