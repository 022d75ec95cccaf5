package dev.corelocal.processor.internal.jdk;

import static dev.corelocal.processor.internal.jdk.MethodPattern.named;

import com.google.common.collect.ImmutableList;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The library methods that use what a process has one of. Unlike some of {@link JdkMethods}, these
 * sets can change without making a woven class stale.
 */
@SuppressWarnings("ImmutableEnumChecker") // A pattern never changes.
public enum ProcessMethods {
  // Files. The first operand names the file.

  READS_FILE(
      ofFile("exists|isFile|length|lastModified|can(Read|Write|Execute)|set[A-Z]\\w+"),
      ofFiles(
          "read(All\\w+|String|Attributes)|lines|newInputStream|newBufferedReader|exists|notExists"
              + "|size|is(RegularFile|Readable|Writable|Executable)"
              + "|[gs]et(LastModifiedTime|Attribute|PosixFilePermissions)"),
      opening("java/io/(FileInputStream|FileReader)|java/util/(zip/Zip|jar/Jar)File"),
      named("<init>").in("java/util/Scanner").typed("\\(Ljava/(io/File|nio/file/Path);.*"),
      named("read").in("javax/imageio/ImageIO").typed("\\(Ljava/io/File;.*")),
  /** Empties the file, unless its last operand says otherwise. */
  WRITES_FILE(
      opening("java/io/(FileOutputStream|FileWriter|PrintWriter|PrintStream)|java/util/Formatter"),
      ofFiles("write|writeString|newBufferedWriter|newOutputStream")),
  /** Reads the file, unless its second operand says otherwise. */
  OPENS_FILE(
      opening("java/io/RandomAccessFile"),
      ofFiles("newByteChannel"),
      named("open").in("java/nio/channels/FileChannel|java/nio/channels/AsynchronousFileChannel")),
  CREATES_FILE(ofFile("createNewFile"), ofFiles("createFile")),
  DELETES_FILE(ofFile("delete"), ofFiles("delete|deleteIfExists")),
  /** The second operand is the new name. */
  RENAMES_FILE(ofFile("renameTo"), ofFiles("move")),
  /** The second operand is the copy. Either may be a stream. */
  COPIES_FILE(named("copy").in("java/nio/file/Files")),
  MAKES_FOLDER(ofFile("mkdir|mkdirs"), ofFiles("createDirectory")),

  // Logging.

  ENTERS_LOGGING(
      named("getLogger|getGlobal").in("java/util/logging/Logger"),
      named("getAnonymousLogger").in("java/util/logging/Logger").withoutParameters(),
      named("getLogManager|getLogger|getProperty|reset|readConfiguration")
          .in("java/util/logging/LogManager")),
  CREATES_LOG_HANDLER(named("<init>").in("java/util/logging/(Console|File|Stream|Socket)Handler")),

  // Settings.

  REPLACES_PROPERTIES(named("setProperties").in("java/lang/System")),
  /** A subclass of {@link Thread} calls these by its own name. */
  USES_DEFAULT_EXCEPTION_HANDLER(
      named("setDefaultUncaughtExceptionHandler|getDefaultUncaughtExceptionHandler")
          .typed("\\(\\)?Ljava/lang/Thread\\$UncaughtExceptionHandler;(\\)V)?")),
  /** Changes what no core can have its own of. The last operand is the new value. */
  CHANGES_JVM_SETTING(
      named("setDefault")
          .in(
              "java/util/(Locale|TimeZone)|javax/net/ssl/SSLContext"
                  + "|java/net/(Authenticator|ProxySelector|CookieHandler|ResponseCache)"),
      named("setSecurityManager").in("java/lang/System"),
      named("setProperty").in("java/security/Security"),
      named("updateConfiguration").in("java/util/logging/LogManager")),
  /** As that, for a logging library that keeps its loggers in its statics. */
  CHANGES_LIBRARY_LOGGER(
      named(
              "setLevel|setAdditive|setAdditivity|addAppender|removeAllAppenders|detachAndStopAllAppenders")
          .in(
              "ch/qos/logback/classic/Logger|org/apache/log4j/(Logger|Category)"
                  + "|org/apache/logging/log4j/core/(Logger|config/LoggerConfig)"),
      named("reset|stop").in("ch/qos/logback/classic/LoggerContext"),
      named("doConfigure").in("ch/qos/logback/classic/joran/JoranConfigurator"),
      named("configure").in("org/apache/log4j/(Basic|Property|xml/DOM)Configurator"),
      named("setLevel|setRootLevel|setAllLevels|reconfigure")
          .in("org/apache/logging/log4j/core/config/Configurator")),

  // Fields and classes.

  MAKES_FIELD_ACCESSOR(ofLookup("(findStatic|find|unreflect)[GS]etter")),
  /** The first two arguments are a class and a name, or the first is a field. */
  LOCATES_FIELD(
      ofLookup("(findStatic|find|unreflect)VarHandle"),
      named("staticFieldOffset|objectFieldOffset").in("sun/misc/Unsafe"),
      named("newUpdater").in("java/util/concurrent/atomic/Atomic(Integer|Long)FieldUpdater")),
  /** Its first argument is a class, whose static methods it replaces. */
  MOCKS_STATICS(
      named("mockStatic").in("org/mockito/(BDD)?Mockito").typed("\\(Ljava/lang/Class;.*"));

  private static final Map<String, List<MethodPattern>> PATTERNS_BY_OWNER =
      new ConcurrentHashMap<>();

  private final ImmutableList<MethodPattern> patterns;

  ProcessMethods(MethodPattern... patterns) {
    this.patterns = ImmutableList.copyOf(patterns);
  }

  private static MethodPattern ofFile(String names) {
    return named(names).in("java/io/File");
  }

  private static MethodPattern ofFiles(String names) {
    return named(names).in("java/nio/file/Files");
  }

  private static MethodPattern ofLookup(String names) {
    return named(names).in("java/lang/invoke/MethodHandles\\$Lookup");
  }

  private static MethodPattern opening(String classNames) {
    return named("<init>").in(classNames).typed("\\(Ljava/(lang/String|io/File);.*");
  }

  /** Returns whether a method is in any of the sets. It is asked of every call that is loaded. */
  public static boolean anyIncludes(MemberRef method) {
    return PATTERNS_BY_OWNER.computeIfAbsent(method.owner(), ProcessMethods::patternsOf).stream()
        .anyMatch(pattern -> pattern.matchesInAnyClass(method));
  }

  private static List<MethodPattern> patternsOf(String owner) {
    return Arrays.stream(values())
        .flatMap(set -> set.patterns.stream())
        .filter(pattern -> pattern.owners().test(owner))
        .toList();
  }

  /** Returns whether a method is in this set. */
  public boolean includes(MemberRef method) {
    for (MethodPattern pattern : patterns) {
      if (pattern.matches(method)) {
        return true;
      }
    }
    return false;
  }
}
