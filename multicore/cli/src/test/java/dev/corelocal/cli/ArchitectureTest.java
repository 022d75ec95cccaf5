package dev.corelocal.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/shaded/"))
          .importPackages("dev.corelocal");

  @Test
  void dependenciesPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("annotations")
        .definedBy("dev.corelocal", "dev.corelocal.runtime..")
        .layer("processor")
        .definedBy("dev.corelocal.processor..")
        .layer("uniproc")
        .definedBy("dev.corelocal.uniproc..")
        .layer("engine")
        .definedBy("dev.corelocal.engine..")
        .layer("chip")
        .definedBy("dev.corelocal.chip..")
        .layer("studies")
        .definedBy("dev.corelocal.studies..")
        .layer("cli")
        .definedBy("dev.corelocal.cli..")
        .whereLayer("annotations")
        .mayNotAccessAnyLayer()
        .whereLayer("processor")
        .mayOnlyAccessLayers("annotations")
        .whereLayer("uniproc")
        .mayOnlyAccessLayers("annotations")
        .whereLayer("engine")
        .mayOnlyAccessLayers("annotations")
        .whereLayer("chip")
        .mayOnlyAccessLayers("annotations", "uniproc", "engine")
        .whereLayer("studies")
        .mayOnlyAccessLayers("annotations", "engine")
        .check(CLASSES);
  }

  /** Each layer may use only layers that are defined before it, so there is no cycle. */
  @Test
  void enginePackagesDependOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitectureIgnoring(
            resideOutsideOfPackages("dev.corelocal.engine.."))
        .layer("names and file errors")
        .definedBy("dev.corelocal.engine.internal")
        .layer("plugin interface")
        .definedBy("dev.corelocal.engine.plugin")
        .layer("ordering")
        .definedBy("dev.corelocal.engine.internal.ordering")
        .layer("messages")
        .definedBy("dev.corelocal.engine.internal.messages")
        .layer("scheduling")
        .definedBy("dev.corelocal.engine.internal.scheduling")
        .layer("plugin hosting")
        .definedBy("dev.corelocal.engine.internal.plugins")
        .layer("public types")
        .definedBy("dev.corelocal.engine")
        .whereLayer("names and file errors")
        .mayNotAccessAnyLayer()
        .whereLayer("plugin interface")
        .mayOnlyAccessLayers("names and file errors")
        .whereLayer("ordering")
        .mayNotAccessAnyLayer()
        .whereLayer("messages")
        .mayOnlyAccessLayers("ordering")
        .whereLayer("scheduling")
        .mayOnlyAccessLayers("ordering", "messages")
        .whereLayer("plugin hosting")
        .mayOnlyAccessLayers("names and file errors", "plugin interface", "ordering")
        .check(CLASSES);
  }

  @Test
  void whatAMigratingUserAddsNeedsNoLibrary() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.corelocal", "dev.corelocal.runtime..", "dev.corelocal.engine..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("java..", "dev.corelocal..", "org.jspecify..")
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
                        "dev.corelocal.power..", "dev.corelocal.engine.plugin")))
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
