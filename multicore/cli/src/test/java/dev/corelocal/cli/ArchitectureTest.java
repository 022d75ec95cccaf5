package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.google.common.collect.Maps;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/shaded/"))
          .withImportOption(location -> !location.contains("/testing/"))
          .importPackages("dev.corelocal");

  /** The modules that each may use, besides the annotations, by their packages' third names. */
  private static final Map<String, Set<String>> ALLOWED =
      Map.ofEntries(
          Map.entry("processor", Set.of()),
          Map.entry("uniproc", Set.of()),
          Map.entry("engine", Set.of()),
          Map.entry("launch", Set.of("engine", "processor")),
          Map.entry("junit", Set.of("engine")),
          Map.entry("memory", Set.of("engine", "uniproc")),
          Map.entry("translator", Set.of("uniproc")),
          Map.entry("chip", Set.of("engine", "uniproc", "memory", "translator")),
          Map.entry("power", Set.of("engine")),
          Map.entry("studies", Set.of("engine")),
          Map.entry(
              "experiments",
              Set.of("engine", "uniproc", "launch", "memory", "translator", "chip", "studies")));

  private static final int MOST_FILES_IN_A_PACKAGE = 30;

  @Test
  void modulesDependOneWay() {
    Set<String> forbidden = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      String from = Sources.moduleOf(type.getPackageName());
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        String target = use.getTargetClass().getPackageName();
        String to = Sources.moduleOf(target);
        boolean isAllowed =
            from.equals("cli")
                || from.equals(to)
                || to.equals(Sources.ANNOTATIONS)
                || ALLOWED.getOrDefault(from, Set.of()).contains(to);
        if (target.startsWith("dev.corelocal") && !isAllowed) {
          forbidden.add(use.getDescription());
        }
      }
    }

    assertThat(forbidden).isEmpty();
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** It reads sources, since a constant or an unused import leaves no trace in a class file. */
  @Test
  void noModuleNamesAnothersInternals() throws Exception {
    assertThat(Sources.in(Path.of("../..")).usesOfForeignInternals()).isEmpty();
  }

  @Test
  void plantedImportOfAnothersInternalsIsFound(@TempDir Path root) throws Exception {
    Path folder = Files.createDirectories(root.resolve("chip/src/main/java"));
    String own = "dev.corelocal.chip.internal.ChipRun";
    String foreign = "dev.corelocal.engine.internal.ordering.Stamp";
    Files.writeString(
        folder.resolve("Planted.java"),
        "package dev.corelocal.chip;%nimport %s;%nimport static %s.MAX_CORES;%n"
            .formatted(own, foreign));

    assertThat(Sources.in(root).usesOfForeignInternals())
        .containsExactly("Planted.java names " + foreign);
  }

  @Test
  void noPackageHasGrownPastOneSubject() throws Exception {
    Map<String, Long> counts = Sources.in(Path.of("../..")).mainFilesByPackage();

    assertThat(counts).containsKey("dev.corelocal.engine");
    assertThat(Maps.filterValues(counts, files -> files > MOST_FILES_IN_A_PACKAGE)).isEmpty();
  }

  @Test
  void pluginInterfaceKnowsNoInternals() {
    noClasses()
        .that()
        .resideInAPackage("dev.corelocal.engine.plugin")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.corelocal.engine", "..internal..")
        .check(CLASSES);
  }

  @Test
  void whatAMigratingUserAddsNeedsNoLibrary() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.corelocal", "dev.corelocal.runtime..", "dev.corelocal.engine..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("java..", "javax.management", "dev.corelocal..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void powerModelsSeeOnlyThePluginInterface() {
    noClasses()
        .that()
        .resideInAPackage("dev.corelocal.power..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.corelocal..")
                .and(
                    resideOutsideOfPackages(
                        "dev.corelocal", "dev.corelocal.power..", "dev.corelocal.engine.plugin")))
        .check(CLASSES);
  }

  @Test
  void uniprocessorKnowsNoThreadsOrLocks() {
    noClasses()
        .that()
        .resideInAPackage("dev.corelocal.uniproc..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("java.util.concurrent..")
                .or(belongToAnyOf(Thread.class, ThreadLocal.class)))
        .check(CLASSES);
    noMethods()
        .that()
        .areDeclaredInClassesThat()
        .resideInAPackage("dev.corelocal.uniproc..")
        .should()
        .haveModifier(JavaModifier.SYNCHRONIZED)
        .check(CLASSES);
  }
}
