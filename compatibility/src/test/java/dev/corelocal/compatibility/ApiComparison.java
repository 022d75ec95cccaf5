package dev.corelocal.compatibility;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.filter.ClassFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiMethod;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What japicmp finds between the public and protected API of two versions of a jar. */
record ApiComparison(List<JApiClass> classes) {
  /** A jar, and a class path with the types that it refers to. */
  record Version(Path jar, List<Path> classPath) {
    private JApiCmpArchive archive() {
      return new JApiCmpArchive(jar.toFile(), "n.a.");
    }

    private List<String> entries() {
      return classPath.stream().map(Path::toString).toList();
    }
  }

  private static final Pattern NO_API =
      Pattern.compile("^corelocal_holders\\.|\\.(internal|spi|shaded)\\.");

  static ApiComparison of(Version older, Version newer) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(older.entries());
    options.setNewClassPath(newer.entries());
    options
        .getFilters()
        .getExcludes()
        .add((ClassFilter) type -> NO_API.matcher(type.getName()).find());
    List<JApiClass> classes =
        new JarArchiveComparator(options).compare(older.archive(), newer.archive());
    // The comparator keeps the hidden members of public classes, and counts their changes as
    // breaks.
    Options visible = Options.newDefault();
    visible.setAccessModifier(AccessModifier.PROTECTED);
    new OutputFilter(visible).filter(classes);
    classes.forEach(type -> type.getMethods().removeIf(ApiComparison::isNewElementWithDefault));
    return new ApiComparison(classes);
  }

  /** The comparator takes it for an abstract method, although no use of the annotation needs it. */
  private static boolean isNewElementWithDefault(JApiMethod method) {
    return method.getOldMethod().isEmpty()
        && method
            .getNewMethod()
            .map(added -> added.getMethodInfo2().getAttribute("AnnotationDefault"))
            .isPresent();
  }

  /** Returns japicmp's report on each class that breaks binary or source compatibility. */
  List<String> breaks() {
    return classes.stream()
        .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
        .map(ApiComparison::report)
        .toList();
  }

  private static String report(JApiClass type) {
    Options options = Options.newDefault();
    options.setOutputOnlyModifications(true);
    String report = new StdoutOutputGenerator(options, new ArrayList<>(List.of(type))).generate();
    // The first line names the jars, which these options do not know.
    return report.substring(report.indexOf('\n'));
  }
}
