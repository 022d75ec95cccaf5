package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Streams;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.corelocal.chip.Chip;
import dev.corelocal.engine.Simulation;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What a release freezes: the public types outside {@code internal} and {@code spi} packages, and
 * the options.
 */
class PublicSurfaceTest {
  private static final Path RECORD = Path.of("src/test/resources/public-surface.txt");
  private static final List<String> MODULES =
      List.of(
          "annotations",
          "processor",
          "legacy-uniproc",
          "multicore/engine",
          "multicore/chip",
          "multicore/studies",
          "multicore/cli",
          "integrations/junit");

  private static final List<? extends Class<?>> TYPES =
      new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              .withImportOption(
                  location ->
                      !location.contains("/shaded/")
                          && !location.contains("/internal/")
                          && !location.contains("/spi/")
                          && !location.contains("/testing/"))
              .importPackages("dev.corelocal")
              .stream()
              .map(JavaClass::reflect)
              .filter(PublicSurfaceTest::isVisible)
              .toList();

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && !member.isSynthetic()
        && !isForOwnModules(member)
        && !member.getName().matches("equals|hashCode|toString|valueOf|.*\\$.*");
  }

  /** The one member whose Javadoc hides it, and says that it may change. */
  private static boolean isForOwnModules(Member member) {
    return member.getDeclaringClass() == Chip.class && member.getName().equals("of");
  }

  private static Stream<String> signatures(Class<?> type) {
    return Streams.concat(
        Arrays.stream(type.getDeclaredFields())
            .filter(PublicSurfaceTest::isVisible)
            .map(Field::toGenericString),
        Stream.<Executable[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods())
            .flatMap(Arrays::stream)
            .filter(PublicSurfaceTest::isVisible)
            .map(Executable::toGenericString));
  }

  private static Stream<String> options(CommandSpec command) {
    return Streams.concat(
        Stream.of(command.qualifiedName()),
        command.options().stream()
            .filter(option -> !option.usageHelp() && !option.versionHelp())
            .flatMap(option -> Arrays.stream(option.names()))
            .map(name -> command.qualifiedName() + " " + name),
        command.subcommands().values().stream().flatMap(it -> options(it.getCommandSpec())));
  }

  /** A line may be added to the record. None may go. */
  @Test
  void isAsRecorded() throws Exception {
    List<String> surface =
        Stream.concat(
                TYPES.stream()
                    .flatMap(
                        type ->
                            Stream.concat(
                                Stream.of(type.getName()),
                                signatures(type)
                                    .map(
                                        it ->
                                            type.getName()
                                                + ": "
                                                + it.replace(type.getName() + ".", "")
                                                    .replaceAll(
                                                        "\\b([a-z]+\\.)+|public |final ", "")))),
                options(Main.commandLine().getCommandSpec()))
            .sorted()
            .toList();
    Files.write(Path.of("target", "public-surface.txt"), surface);

    assertThat(surface).containsExactlyElementsIn(Files.readAllLines(RECORD));
  }

  @Test
  void showsNoInternalTypeOrLibrary() {
    assertThat(
            TYPES.stream()
                .flatMap(PublicSurfaceTest::signatures)
                .filter(
                    signature ->
                        signature.matches(".*(\\.(internal|spi)\\.|\\b(com|org|picocli)\\.).*"))
                .toList())
        .isEmpty();
  }

  @Test
  void everyTypeSaysWhichThreadsMayUseIt() throws Exception {
    List<String> silent = new ArrayList<>();
    for (Class<?> type : TYPES) {
      boolean hasContract =
          !type.isEnum() && !type.isAnnotation() && !Throwable.class.isAssignableFrom(type);
      if (hasContract && !javadocOf(type).matches("(?is).*(thread|immutable).*")) {
        silent.add(type.getName());
      }
    }

    assertThat(TYPES).contains(Simulation.class);
    assertThat(silent).isEmpty();
  }

  private static String javadocOf(Class<?> type) throws IOException {
    String name = type.getName().replaceFirst("\\$.*", "").replace('.', '/');
    for (String module : MODULES) {
      Path file = Path.of("../..", module, "src/main/java", name + ".java");
      if (Files.exists(file)) {
        String source = Files.readString(file);
        Matcher declaration =
            Pattern.compile(
                    "(?m)^ *([a-z]+ )*(class|interface|record) " + type.getSimpleName() + "\\b")
                .matcher(source);
        return declaration.find()
            ? source.substring(source.lastIndexOf("/**", declaration.start()), declaration.start())
            : "";
      }
    }
    return "";
  }
}
